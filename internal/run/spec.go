package run

import (
	"cmp"
	"math/rand/v2"
	"time"

	"github.com/atoll-solver/atoll/internal/run/policy"
)

// Spec is everything that a user asks of a run, as plain data. The command line, the page, bench,
// tune and the library each fill one in. A field that is zero has its default, so a Spec also
// shows which settings the user chose.
//
// Where a run listens and who watches it is not part of it. That is up to package launch.
type Spec struct {
	// Name is what the steering commands find the run by. A run of the library has none.
	Name string `json:"name,omitempty"`
	// Graph is a path, or "-" for standard input. It is empty if the caller has the graph in memory.
	Graph       string  `json:"graph,omitempty"`
	Reading     Reading `json:"reading,omitzero"`
	Constraints `json:"constraints,omitzero"`

	Algorithm string `json:"algorithm,omitempty"` // "" for DefaultAlgorithm
	// Params are the algorithm's parameters. Spaces around a name are ignored.
	Params    map[string]string `json:"parameters,omitempty"`
	Policy    policy.Kind       `json:"policy,omitempty"`   // "" for the adaptive one
	Migration Migration         `json:"migration,omitzero"` // each zero field is that of DefaultMigration
	Seed      uint64            `json:"seed"`               // 0 is a seed like any other; see RandomSeed
	Limits    `json:"limits,omitzero"`

	Layout Layout `json:"layout,omitzero"`
	Cores  int    `json:"cores,omitempty"` // how many the layout divides; 0 for all that this process may use

	Storage `json:"storage,omitzero"`
}

// Reading says how to read the graph's file, and the files that name its vertices. The zero value
// detects everything. The fields are explained at format.Options, which this layer may not import.
type Reading struct {
	Format    string      `json:"format,omitempty"`
	Encoding  string      `json:"encoding,omitempty"`
	Graph     int         `json:"graph,omitempty"`
	Labels    string      `json:"labels,omitempty"` // "yes", "no", or "" to detect it
	Limits    InputLimits `json:"limits,omitzero"`
	Groups    bool        `json:"groups,omitempty"`
	Columns   []string    `json:"columns,omitempty"`
	Separator string      `json:"separator,omitempty"`
	Header    string      `json:"header,omitempty"`   // like Labels
	Comments  string      `json:"comments,omitempty"` // like Labels
	Skip      int         `json:"skip,omitempty"`
	Sheet     string      `json:"sheet,omitempty"`
}

// InputLimits bound what a file can make a reader allocate. They convert to format.Limits.
type InputLimits struct {
	Vertices int `json:"vertices,omitempty"`
	Edges    int `json:"edges,omitempty"`
	Line     int `json:"line,omitempty"`
	Nesting  int `json:"nesting,omitempty"`
	Unpacked int `json:"unpacked,omitempty"`
}

// Constraints say what is asked of a coloring, beyond that the ends of each edge differ.
type Constraints struct {
	Fixed    string `json:"fixed,omitempty"`    // the path of pins and lists of allowed colors
	Initial  string `json:"initial,omitempty"`  // the path of a coloring to start from
	Edges    bool   `json:"edges,omitempty"`    // color the edges, not the vertices
	Distance int    `json:"distance,omitempty"` // 1 or 2; 0 for 1
	Balance  bool   `json:"balance,omitempty"`  // even out the sizes of the classes
}

// Storage says where a run keeps what it finds.
type Storage struct {
	Out       string `json:"out,omitempty"`        // the path of the best coloring, or "-" for standard output
	OutFormat string `json:"out_format,omitempty"` // "" to go by the ending of Out
	ByColor   bool   `json:"by_color,omitempty"`   // Out has a row for each color

	State              string        `json:"state,omitempty"` // the directory of checkpoints
	CheckpointInterval time.Duration `json:"checkpoint_interval,omitempty"`
	// RescueDir gets a coloring that could not be stored where it belongs.
	RescueDir string `json:"rescue_dir,omitempty"`
}

// The defaults of a Spec, besides DefaultMigration.
const (
	DefaultAlgorithm          = "auto"
	DefaultCheckpointInterval = 30 * time.Second
)

// RandomSeed draws a seed that is short enough to type, and that JSON holds exactly.
func RandomSeed() uint64 { return uint64(rand.Uint32()) }

// Plan validates the Spec, fills in its defaults and looks up its algorithm. The caller adds what
// comes from the files, and the time of the start.
func (s Spec) Plan() (Plan, error) {
	if err := s.Validate(); err != nil {
		return Plan{}, err
	}
	algorithm, params, err := lookUp(cmp.Or(s.Algorithm, DefaultAlgorithm), s.Params)
	return Plan{
		Name: s.Name, Algorithm: algorithm, Params: params, Policy: cmp.Or(s.Policy, policy.Adaptive), Seed: s.Seed,
		Migration: Migration{
			Topology: cmp.Or(s.Migration.Topology, DefaultMigration.Topology),
			Interval: cmp.Or(s.Migration.Interval, DefaultMigration.Interval),
			Migrants: cmp.Or(s.Migration.Migrants, DefaultMigration.Migrants),
		},
		Limits: s.Limits, CheckpointInterval: cmp.Or(s.CheckpointInterval, DefaultCheckpointInterval),
	}, err
}
