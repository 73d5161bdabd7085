package atoll_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"time"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/atoll-solver/atoll"
)

func Example() {
	var exams atoll.Graph[string]
	exams.AddClique("algebra", "botany", "chemistry") // one student's
	exams.AddEdge("chemistry", "drama")
	exams.AddVertex("ethics")

	result, err := atoll.Solve(context.Background(), &exams, atoll.Options[string]{Time: 10 * time.Second})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Colors, "slots for", len(result.Coloring), "exams, optimal:", result.Optimal)
	// Output: 3 slots for 5 exams, optimal: true
}

func ExampleSolve_fixed() {
	var exams atoll.Graph[string]
	exams.AddClique("algebra", "botany", "chemistry")
	options := atoll.Options[string]{Fixed: map[string][]int{"algebra": {2}, "botany": {2, 5}}}

	result, err := atoll.Solve(context.Background(), &exams, options)
	fmt.Println(result.Coloring, err)

	options.Colors = 2
	_, err = atoll.Solve(context.Background(), &exams, options)
	fmt.Println(errors.Is(err, atoll.ErrImpossible))
	// Output:
	// map[algebra:2 botany:5 chemistry:1] <nil>
	// true
}

// A search that is canceled returns the best that it has.
func ExampleSolve_progress() {
	var queens atoll.Graph[[2]int]
	for a := range 100 {
		for b := range a {
			if dx, dy := a/10-b/10, a%10-b%10; dx == 0 || dy == 0 || dx == dy || dx == -dy {
				queens.AddEdge([2]int{a / 10, a % 10}, [2]int{b / 10, b % 10})
			}
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	result, err := atoll.Solve(ctx, &queens, atoll.Options[[2]int]{
		Progress: func(best atoll.Result[[2]int]) {
			if best.Colors <= 12 {
				cancel()
			}
		},
	})
	fmt.Println(result.Colors <= 12, result.StopReason, err)
	// Output: true interrupted <nil>
}

func ExampleSolveEdges() {
	var matches atoll.Graph[string]
	matches.AddClique("Ada", "Ben", "Cleo", "Dev")

	result, err := atoll.SolveEdges(context.Background(), &matches, atoll.Options[[2]string]{
		Fixed: map[[2]string][]int{{"Ada", "Ben"}: {3}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Colors, "rounds; Cleo meets Dev in round", result.Coloring[[2]string{"Cleo", "Dev"}])
	// Output: 3 rounds; Cleo meets Dev in round 3
}

func ExampleRead() {
	g, err := atoll.Read(strings.NewReader("p edge 4 2\ne 1 2\ne 2 3\n"), atoll.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Vertices(), g.Edges())
	// Output: [1 2 3 4] [[1 2] [2 3]]
}

func ExampleFromGonum() {
	cycle := simple.NewDirectedGraph()
	for i := range 5 {
		cycle.SetEdge(cycle.NewEdge(simple.Node(i), simple.Node((i+1)%5)))
	}
	result, err := atoll.Solve(context.Background(), atoll.FromGonum(cycle), atoll.Options[int64]{Balance: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Colors, "colors, spread", result.Spread)
	// Output: 3 colors, spread 1
}

func ExampleVerify() {
	var path atoll.Graph[int]
	path.AddEdge(10, 20)
	path.AddEdge(20, 30)
	coloring := map[int]int{10: 1, 20: 2, 30: 1}

	fmt.Println(atoll.Verify(&path, coloring, atoll.Options[int]{}))
	fmt.Println(atoll.Verify(&path, coloring, atoll.Options[int]{Distance: 2}))
	// Output:
	// 2 <nil>
	// 0 atoll: vertex 10 and vertex 30, which have a common neighbor, have color 1
}

func ExampleReadOptions() {
	g, err := atoll.Read(strings.NewReader("student,exam\nAnn,math\nAnn,art\nBob,law\n"), atoll.ReadOptions{Groups: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Vertices(), g.Edges())
	// Output: [math art law] [[math art]]
}

func ExampleGraph_Warnings() {
	g, err := atoll.Read(strings.NewReader("1 2\n2 2\n"), atoll.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Warnings())
	// Output: [dropped 1 self-loop]
}
