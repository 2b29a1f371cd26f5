// Package families makes the instances that solvers run on: the paper's hard
// distributions, irregular and adversarial ones, and graphs held in memory.
//
// A generated instance is implicit. Its vertices are numbered from 1 and worked
// out when they are probed, so it costs the same to build at any size up to
// 2^120. Each generator takes a ceiling on the number of vertices, and a tape
// from which it draws all its randomness. The true number does not depend on
// the tape, and as a ceiling it gives the same instance again.
package families

import (
	"iter"
	"math/big"

	"github.com/lcalab/lcalab/sim"
	"lukechampine.com/uint128"
)

// MaxSizeBits is the base-2 logarithm of the largest ceiling.
const MaxSizeBits = 120

// An Instance is a graph, and what an experiment knows about it but a solver
// does not.
type Instance struct {
	Graph sim.Graph
	Size  *big.Int // n, the true number of vertices
	IDs   []sim.ID // the vertices, or nil if they are 1 to n
	Root  sim.ID

	// MaxDegree is the most neighbours that a vertex may have, or 0 if that is not known.
	MaxDegree int

	// Samples are vertices worth a query besides the root, such as one of each
	// type. A uniform vertex would nearly always be a cheap one at the bottom.
	Samples []sim.ID

	Plant *Plant // nil unless all valid labelings agree on the root's bit
}

// LowerBound returns the plant's lower bound, or nil if there is none.
func (in *Instance) LowerBound() *big.Int {
	if in.Plant == nil {
		return nil
	}
	return in.Plant.LowerBound
}

// Vertices yields every vertex of the instance.
func (in *Instance) Vertices() iter.Seq[sim.ID] {
	return func(yield func(sim.ID) bool) {
		for _, id := range in.IDs {
			if !yield(id) {
				return
			}
		}
		if in.IDs == nil {
			last := uint128.FromBig(new(big.Int).Set(in.Size))
			for id := uint128.From64(1); id.Cmp(last) <= 0 && yield(sim.ID(id)); {
				id = id.Add64(1)
			}
		}
	}
}

// A Plant is the root's bit in an instance of a lower-bound distribution, with
// the reasons why it is hard to find.
type Plant struct {
	Bit sim.Bit

	// LowerBound is the size of the smallest set of vertices whose inputs
	// determine Bit.
	LowerBound *big.Int

	// Rounds is the least distance from the root within which such a set lies.
	// It may be nil.
	Rounds *big.Int

	// Certificate yields one such set, whose input bits XOR to Bit. It depends
	// on the shape of the graph alone. It may be nil.
	Certificate iter.Seq[sim.ID]

	// Twin decides whether the probed vertices determine Bit. If they do not, it
	// returns vertices outside them such that flipping their input bits gives an
	// equally likely instance with the opposite Bit. It may be nil.
	Twin func(probed func(sim.ID) bool) (flips []sim.ID, determined bool)
}
