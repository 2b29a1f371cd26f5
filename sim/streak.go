package sim

// A streak is the next few vertices of a bare path, all within one word of the
// set of probed vertices. Nearly every probe of a polynomial problem continues
// one. Such a probe is answered, marked and counted like any other, but it needs
// no decoding, no search for its page, and no test of legality: its parent is the
// probe before.
type streak struct {
	next   ID     // the vertex that would continue it
	end    uint64 // the low half of the first identifier past it
	inputs uint64 // by place in the word
	probed *uint64
	kind   Kind
}

// A pathGraph can tell the inputs of a word of vertices at once. A graph that
// wraps one does not inherit that, so whatever it changes is seen.
type pathGraph interface {
	// Ahead is about the vertex id, which was read last. It returns how many of
	// the next identifiers have its kind and are connected only to the one before
	// as their parent and the one after as their next. For those in id's word, bit
	// i of inputs is the input of the one that is i modulo 64.
	Ahead(id ID) (count, inputs uint64)
}

func (o *Oracle) startStreak(v *Vertex, word *uint64) {
	count, inputs := o.paths.Ahead(v.ID)
	// Leaving out the highest identifier spares a streak any carry into ID.Hi.
	last := min(v.ID.Lo|(wordIDs-1), 1<<64-2)
	count = min(count, last-min(last, v.ID.Lo), o.limits.Probes-o.cost.Probes)
	s := &o.streak
	s.next, s.end = ID{v.ID.Lo + 1, v.ID.Hi}, v.ID.Lo+1+count
	s.inputs, s.probed, s.kind = inputs, word, v.Kind
}
