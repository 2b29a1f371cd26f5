// Example is lcalab with one more problem, suffix parity: each vertex of a path
// outputs the XOR of the input bits from itself to the tail.
package main

import (
	"math/big"

	"github.com/lcalab/lcalab/experiments"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func main() {
	experiments.Main(lab.Catalog{
		Problems: []lab.Problem{{
			Name: "parity", Ports: [4]string{sim.Parent: "prev", sim.Next: "next"},
			Theory:  func(lab.Param) lab.Growth { return lab.Growth{Exponent: big.NewRat(1, 1)} },
			Checker: func(lab.Param) lab.Checker { return check },
		}},
		Solvers: []lab.Solver{{
			Problem: "parity", Name: "walk", Version: 1,
			New: func(lab.Setting) sim.Algorithm { return walk },
		}},
		Families: []lab.Family{{Problem: "parity", Name: "path", Version: 1, Tight: true, New: path}},
	})
}

func check(g sim.Graph, labels sim.Labeling, at sim.ID) []sim.Constraint {
	var v sim.Vertex
	g.Read(at, &v)
	if next := v.Link(sim.Next); !next.IsNone() {
		v.Bit ^= labels(next).Bit
	}
	if labels(at).Bit != v.Bit {
		return []sim.Constraint{"parity"}
	}
	return nil
}

func walk(o *sim.Oracle, id sim.ID) (label sim.Label) {
	for !id.IsNone() {
		v := o.Probe(id)
		label.Bit ^= v.Bit
		id = v.Link(sim.Next)
	}
	return label
}

// A line is the path 1, 2, …, n. The tape gives each suffix's parity, and the
// inputs are their differences, so the root's bit is known without reading them.
type line struct {
	n    uint64
	tape sim.Tape
}

func (l line) suffix(id sim.ID) sim.Bit { return sim.Bit(l.tape.Word(id, 0) & min(id.Lo, 1)) }

func (l line) Read(id sim.ID, v *sim.Vertex) bool {
	next := sim.NewID((id.Lo + 1) % (l.n + 1)) // ⊥ after the tail
	v.ID, v.Kind, v.Bit = id, 0, l.suffix(id)^l.suffix(next)
	v.Connect(sim.NewID(id.Lo-1), sim.ID{}, sim.ID{}, next)
	return id.Hi == 0 && 1 <= id.Lo && id.Lo <= l.n
}

// twin flips the first vertex that a query has not probed.
func (l line) twin(probed func(sim.ID) bool) (flips []sim.ID, determined bool) {
	for i := range l.n {
		if id := sim.NewID(i + 1); !probed(id) {
			return []sim.ID{id}, false
		}
	}
	return nil, true
}

func path(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
	n, _ := s.N.Float64()
	l, root := line{uint64(min(n, 1<<52)), tape}, sim.NewID(1)
	size := new(big.Int).SetUint64(l.n)
	plant := &families.Plant{Bit: l.suffix(root), LowerBound: size, Twin: l.twin}
	return &families.Instance{Graph: l, Size: size, Root: root, Plant: plant}, nil
}
