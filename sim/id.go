package sim

import "lukechampine.com/uint128"

// An ID is a vertex's 128-bit identifier. The zero ID names no vertex: it is
// the paper's ⊥.
type ID struct{ Lo, Hi uint64 }

// NewID returns the identifier with the value n.
func NewID(n uint64) ID { return ID{Lo: n} }

// IsNone reports whether id is ⊥.
func (id ID) IsNone() bool { return id.Lo|id.Hi == 0 }

// String returns id in decimal.
func (id ID) String() string { return uint128.Uint128(id).String() }
