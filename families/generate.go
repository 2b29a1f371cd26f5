package families

import (
	"errors"
	"math/big"
	"sort"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

type count = nest.Count

// A shape gives the components of a graph at each scale from 1 on. Their size
// grows with the scale, roughly, and is at least the scale.
type shape func(scale count) []*nest.Block

// connected makes a shape of one component.
func connected(block func(scale count) *nest.Block) shape {
	return func(scale count) []*nest.Block { return []*nest.Block{block(scale)} }
}

// within returns the shape's components at a scale that just fits the ceiling,
// or its smallest if none does, and their size.
//
// It settles the scale bit by bit, and keeps the largest graph that it accepts.
// With that graph's size as the ceiling it would decide every bit as before, even
// where rounding makes a larger scale give a smaller graph.
func (s shape) within(ceiling count) (best []*nest.Block, size count) {
	best = s(nest.One)
	size = total(best)
	fits := func(scale count) bool {
		components := s(scale)
		n := total(components)
		if n.Cmp(size) > 0 && n.Cmp(ceiling) <= 0 {
			best, size = components, n
		}
		return n.Cmp(ceiling) <= 0
	}
	top := sort.Search(MaxSizeBits, func(bit int) bool { return !fits(nest.One.Lsh(uint(bit + 1))) })
	scale := nest.One.Lsh(uint(top))
	for bit := top - 1; bit >= 0; bit-- {
		if next := scale.Or(nest.One.Lsh(uint(bit))); fits(next) {
			scale = next
		}
	}
	return best, size
}

func total(components []*nest.Block) (size count) {
	for _, block := range components {
		size = nest.Plus(size, block.Size())
	}
	return size
}

// generate returns the largest instance of a shape with at most n vertices. No vertex
// of the shape has more than maxDegree neighbours.
func generate(s shape, maxDegree int, planting nest.Planting, n *big.Int, tape sim.Tape) (*Instance, error) {
	ceiling, err := ceilingFrom(n, 1)
	if err != nil {
		return nil, err
	}
	components, size := s.within(ceiling)
	switch {
	case size.Len() > MaxSizeBits && size.Cmp(ceiling) > 0:
		return nil, errors.New("the family's smallest instance is beyond the largest n")
	case size.Cmp(ceiling) > 0:
		return nil, tooFew(size, n)
	}
	g := nest.NewGraph(components, planting, tape)
	root := g.Root()
	in := &Instance{Graph: g, Size: size.Big(), Root: root.ID(count{}), Samples: g.Samples(), MaxDegree: maxDegree}
	switch planting {
	case nest.OnPaths:
		in.Plant = pathPlant(root, g.Planted())
	case nest.OnTrees:
		in.Plant = treePlant(root, g.Planted())
	case nest.OnLeaves:
		in.Plant = leafPlant(root, g.Planted())
	}
	return in, nil
}
