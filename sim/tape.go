package sim

import (
	"crypto/sha256"
	"encoding/binary"
)

// A Tape is a fixed random string for every identifier. It is a keyed hash, so
// what it gives does not depend on the order of reading.
type Tape struct{ key uint64 }

// NewTape returns the tape for a seed and a purpose. Tapes that differ in
// either are independent.
func NewTape(seed uint64, purpose string) Tape {
	sum := sha256.Sum256(append(binary.LittleEndian.AppendUint64(nil, seed), purpose...))
	return Tape{binary.LittleEndian.Uint64(sum[:])}
}

// Word returns the 64 bits at a position, from 0, in the string of id.
func (t Tape) Word(id ID, position uint64) uint64 {
	return mix(t.start(id.Hi, position) + id.Lo*golden)
}

// A TapeHolder is a graph that supplies its vertices' random strings, in place of the
// meter's [Tape]. It lets an experiment change some strings and keep the others.
type TapeHolder interface {
	Graph
	Random(id ID, position uint64) uint64
}

// A stream is the words at one position, for the identifiers with one high half.
type stream struct{ hi, position, start uint64 }

func (t Tape) start(hi, position uint64) uint64 {
	return mix(t.key + hi*hiMultiplier + position*positionMultiplier)
}

// Any two unrelated odd numbers with well-mixed bits would serve here. To change one
// would change every instance and every count.
const (
	hiMultiplier       = 0xd1342543de82ef95
	positionMultiplier = 0xa0761d6478bd642f
)

// golden is 2^64 divided by the golden ratio.
const golden = 0x9e3779b97f4a7c15

// mix is the output function of the SplitMix64 generator.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
