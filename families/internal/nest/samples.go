package nest

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/sim"
)

// maxKinds bounds the samples of a tree with many nodes.
const maxKinds = 16

// Samples returns the head of each further component and, within the first, a
// vertex of each kind. Below the top it takes heads, since a head has the whole
// of its block to pay for.
func (g *Graph) Samples() []sim.ID {
	root := g.Root()
	f := g.enclosing(root.head)
	samples := g.appendHeads([]sim.ID{root.ID(g.pick(f, root.Length))}, f)
	if len(samples) > maxKinds {
		slices.SortFunc(samples, func(a, b sim.ID) int {
			return cmp.Compare(g.tape.Word(a, sampleStream), g.tape.Word(b, sampleStream))
		})
		samples = samples[:maxKinds]
	}
	for _, other := range g.roots[1:] {
		samples = append(samples, sim.ID(other.head))
	}
	return samples
}

// appendHeads goes down every row that leads to another kind. It takes a row's
// exceptional block if there is one, and else one at random.
func (g *Graph) appendHeads(samples []sim.ID, f *frame) []sim.ID {
	for r := range rows {
		row := f.row(r)
		if row.Count.IsZero() {
			continue
		}
		position := g.pick(f, row.Count)
		if !row.Firsts.IsZero() {
			position = Count{}
		}
		if next := g.enter(g.enclosing(f.head), r, position); next.Kind != f.Kind {
			samples = g.appendHeads(append(samples, sim.ID(next.head)), next)
		}
	}
	return samples
}

func (g *Graph) pick(f *frame, count Count) Count {
	return Share(count, g.tape.Word(sim.ID(f.head), sampleStream))
}
