package families

import "github.com/lcalab/lcalab/sim"

// A permutation is a random bijection between the positions 0 to n−1 and the
// identifiers 1 to n, which takes no memory. It is a Feistel network on the
// fewest bits that hold n values, applied again until the result is below n.
type permutation struct {
	n                 count
	lowBits           uint   // the width of the low half
	lowMask, highMask uint64 // the bits of each half
	rounds            []roundPair
}

// A roundPair is the hash functions of two rounds. Each adds to one half a hash of the other.
type roundPair struct{ toLow, toHigh sim.Column }

// newPermutation returns one of the tape's permutations. They are independent of one
// another, and of position 0 of the tape, which is left to the input bits.
func newPermutation(n count, tape sim.Tape, number int) permutation {
	bits := uint(max(2, n.Sub64(1).Len()))
	low := bits / 2
	p := permutation{n: n, lowBits: low, lowMask: 1<<low - 1, highMask: 1<<(bits-low) - 1}
	// Four rounds do for wide halves. Narrow ones collide often, and get more.
	const leastPairs, wideBits = 2, 40
	p.rounds = make([]roundPair, leastPairs+wideBits/bits)
	for i := range p.rounds {
		position := uint64(2*i + 1)
		p.rounds[i] = roundPair{tape.Column(uint64(number), position), tape.Column(uint64(number), position+1)}
	}
	return p
}

// id returns the identifier at a position.
func (p *permutation) id(position count) sim.ID {
	low, high := p.split(position)
	for {
		for _, r := range p.rounds {
			low = (low + r.toLow.Word(high)) & p.lowMask
			high = (high + r.toHigh.Word(low)) & p.highMask
		}
		x := p.join(low, high)
		if x.Cmp(p.n) < 0 {
			return sim.ID(x.AddWrap64(1))
		}
	}
}

// position is the inverse of id.
func (p *permutation) position(id sim.ID) count {
	low, high := p.split(count(id).SubWrap64(1))
	for {
		for i := len(p.rounds) - 1; i >= 0; i-- {
			high = (high - p.rounds[i].toHigh.Word(low)) & p.highMask
			low = (low - p.rounds[i].toLow.Word(high)) & p.lowMask
		}
		x := p.join(low, high)
		if x.Cmp(p.n) < 0 {
			return x
		}
	}
}

// Each half has from 1 to 60 bits. Taking the shifts modulo 64 tells the compiler so.

func (p *permutation) split(x count) (low, high uint64) {
	return x.Lo & p.lowMask, x.Lo>>(p.lowBits%64) | x.Hi<<(-p.lowBits%64)
}

func (p *permutation) join(low, high uint64) count {
	return count{Lo: low | high<<(p.lowBits%64), Hi: high >> (-p.lowBits % 64)}
}
