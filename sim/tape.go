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
	return t.Column(id.Hi, position).Word(id.Lo)
}

// A Column is the words at one position of a tape, for the identifiers with one high half.
// It gives each in half the time that [Tape.Word] takes.
type Column struct{ start uint64 }

// Column returns the column at a position, for the identifiers whose high half is hi.
func (t Tape) Column(hi, position uint64) Column {
	return Column{mix(t.key + hi*hiMultiplier + position*positionMultiplier)}
}

// Word returns the word of the identifier whose low half is lo.
func (c Column) Word(lo uint64) uint64 { return mix(c.start + lo*golden) }

// A TapeHolder is a graph that supplies its vertices' random strings, in place of the
// meter's [Tape]. It lets an experiment change some strings and keep the others.
type TapeHolder interface {
	Graph
	Random(id ID, position uint64) uint64
}

// A stream is a column, with the arguments that gave it.
type stream struct {
	hi, position uint64
	column       Column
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
