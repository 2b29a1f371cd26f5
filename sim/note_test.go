package sim_test

import (
	"slices"
	"testing"

	"github.com/lcalab/lcalab/sim"
)

type lone struct{}

func (lone) Read(id sim.ID, v *sim.Vertex) bool {
	*v = sim.Vertex{ID: id}
	return true
}

type notebook struct {
	lone
	notes []string
}

func (n *notebook) Note(at sim.ID, text string) { n.notes = append(n.notes, at.String()+" "+text) }

func TestNotesReachAWatcherAndCostOthersNothing(t *testing.T) {
	steps := uint64(1000)
	noting := func(o *sim.Oracle, id sim.ID) sim.Label {
		o.Note(id, "100%")
		o.Note(id, "%d of %d", steps, steps+1)
		return sim.Label{}
	}
	book := new(notebook)
	sim.NewMeter(book, sim.Volume, sim.Tape{}).Query(t.Context(), noting, sim.NewID(7), sim.NoLimits())
	if want := []string{"7 100%", "7 1000 of 1001"}; !slices.Equal(book.notes, want) {
		t.Errorf("the notes are %q, want %q", book.notes, want)
	}
	sim.NewMeter(lone{}, sim.Volume, sim.Tape{}).Query(t.Context(), func(o *sim.Oracle, id sim.ID) sim.Label {
		if n := testing.AllocsPerRun(10, func() { noting(o, id) }); n != 0 {
			t.Errorf("unwatched notes made %v allocations", n)
		}
		return sim.Label{}
	}, sim.NewID(7), sim.NoLimits())
}
