package sim

import "lukechampine.com/uint128"

// An ID is a vertex's 128-bit identifier. The zero ID names no vertex: it is
// the paper's ⊥.
type ID struct{ Lo, Hi uint64 }

// NewID returns the identifier with the value n.
func NewID(n uint64) ID { return ID{Lo: n} }

// IsNone reports whether id is ⊥.
func (id ID) IsNone() bool { return id.Lo|id.Hi == 0 }

// VertexZero returns the identifier of the vertex that a graph file numbers 0.
// It is 2^127, which no family reaches, and it prints as 0.
func VertexZero() ID { return ID{Hi: 1 << 63} }

// String returns id in decimal.
func (id ID) String() string {
	if id == VertexZero() {
		return "0"
	}
	return uint128.Uint128(id).String()
}
