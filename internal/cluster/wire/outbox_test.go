package wire

import (
	"slices"
	"testing"
)

func TestOutboxKeepsTheNewestOfEachKindInOrder(t *testing.T) {
	o := NewOutbox[int]()
	for i := range 1000 {
		o.Put("report", i)
	}
	o.Put("solution", -1)
	o.Merge("report", func(waiting int) int { return waiting + 1 })
	o.Close()
	var sent []int
	err := o.Drain(t.Context(), func(m int) error {
		sent = append(sent, m)
		return nil
	})
	if err != nil || !slices.Equal(sent, []int{-1, 1000}) {
		t.Fatalf("sent %v, %v", sent, err)
	}
}
