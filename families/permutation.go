package families

import (
	"github.com/lcalab/lcalab/sim"
	"lukechampine.com/uint128"
)

// A permutation is a random bijection between the positions 0 to n−1 and the
// identifiers 1 to n, which takes no memory. It is a Feistel network on the
// fewest bits that hold n values, applied again until the result is below n.
type permutation struct {
	n         count
	low, high uint // the bits in each half
	rounds    uint64
	tape      sim.Tape
	stream    uint64 // tells the permutations of one tape apart
}

func newPermutation(n count, tape sim.Tape, stream int) permutation {
	bits := uint(max(2, n.Sub64(1).Len()))
	// Four rounds do for wide halves. Narrow ones collide often, and need more.
	return permutation{n, bits / 2, bits - bits/2, uint64(4 + 40/bits*2), tape, uint64(stream)}
}

// id returns the identifier at a position.
func (p *permutation) id(position count) sim.ID {
	for x := position; ; {
		a, b := p.split(x)
		for round := uint64(0); round < p.rounds; round += 2 {
			a = lowBits(a+p.hash(b, round), p.low)
			b = lowBits(b+p.hash(a, round+1), p.high)
		}
		x = p.join(a, b)
		if x.Cmp(p.n) < 0 {
			return sim.ID(x.Add64(1))
		}
	}
}

// position is the inverse of id.
func (p *permutation) position(id sim.ID) count {
	for x := count(id).Sub64(1); ; {
		a, b := p.split(x)
		for round := p.rounds; round > 0; round -= 2 {
			b = lowBits(b-p.hash(a, round-1), p.high)
			a = lowBits(a-p.hash(b, round-2), p.low)
		}
		x = p.join(a, b)
		if x.Cmp(p.n) < 0 {
			return x
		}
	}
}

// hash leaves position 0 of the tape to the input bits.
func (p *permutation) hash(half, round uint64) uint64 {
	return p.tape.Word(sim.ID{Lo: half, Hi: p.stream}, round+1)
}

func (p *permutation) split(x count) (a, b uint64) { return lowBits(x.Lo, p.low), x.Rsh(p.low).Lo }
func (p *permutation) join(a, b uint64) count      { return uint128.From64(b).Lsh(p.low).Or64(a) }

func lowBits(x uint64, bits uint) uint64 { return x & (1<<bits - 1) }
