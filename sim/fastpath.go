package sim

// Most probes on the paper's instances continue a walk along a path or down a perfect
// tree. The oracle has a fast path for each, on which it works out the next vertices
// without a call to the graph. A probe on a fast path is described, marked and counted
// like any other.

// A lookaheadGraph can tell the oracle enough to answer the next few probes by itself.
// A graph that wraps one does not inherit these methods, so it sees every probe.
type lookaheadGraph interface {
	// Ahead is about the vertex id, which was read last. It returns how many of
	// the next identifiers have its kind and form a path from it, each connected only
	// to its parent and its next, and whether the path ends with them. For those in
	// id's word, bit i of inputs is the input of the one that is i modulo 64.
	Ahead(id ID) (count, inputs uint64, ends bool)

	// Below returns how many vertices lie below id, if it was read last and heads the
	// kind of tree that a treeFastPath describes. Else it returns 0. The random bit of
	// the vertex ID{lo, hi} is bit lo % 64 of draws.Word(ID{lo / 64, hi}, 0).
	Below(id ID) (count uint64, draws Tape)
}
