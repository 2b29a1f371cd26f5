package sim

// A streak is the next few vertices of a bare path, all within one word of the
// set of probed vertices. Nearly every probe of a polynomial problem continues
// one. Such a probe is answered, marked and counted like any other, but it needs
// no decoding, no search for its page, and no test of legality: its parent is the
// probe before.
type streak struct {
	next   ID     // the vertex that would continue it
	end    uint64 // the low half of the first identifier past it
	tail   uint64 // the low half of the path's last vertex, or else of none in the streak
	inputs uint64 // by place in the word
	probed *uint64
	kind   Kind
}

// An openGraph can tell the oracle enough to answer the next few probes by itself.
// A graph that wraps one does not inherit that, so whatever it changes is seen.
type openGraph interface {
	// Ahead is about the vertex id, which was read last. It returns how many of
	// the next identifiers have its kind and form a path from it, each connected only
	// to its parent and its next, and whether the path ends with them. For those in
	// id's word, bit i of inputs is the input of the one that is i modulo 64.
	Ahead(id ID) (count, inputs uint64, ends bool)

	// Below returns how many vertices lie below id, if it was read last and heads
	// the kind of tree that a twig describes. Else it returns 0. A vertex with the
	// halves lo and hi draws bit lo % 64 of draws.Word(ID{lo / 64, hi}, 0).
	Below(id ID) (count uint64, draws Tape)
}

func (o *Oracle) startStreak(v *Vertex, word *uint64) {
	count, inputs, ends := o.ahead.Ahead(v.ID)
	// Leaving out the highest identifier spares a streak any carry into ID.Hi.
	last := min(v.ID.Lo|(wordIDs-1), 1<<64-2)
	s := &o.streak
	if s.next, s.tail = (ID{v.ID.Lo + 1, v.ID.Hi}), v.ID.Lo; ends {
		s.tail += count
	}
	s.end = v.ID.Lo + 1 + min(count, last-min(last, v.ID.Lo), o.limits.Probes-o.cost.Probes)
	s.inputs, s.probed, s.kind = inputs, word, v.Kind
}

// link describes v as a vertex in the middle of a bare path.
func (v *Vertex) link(id ID, kind Kind, inputs uint64) {
	v.ID, v.Kind, v.Bit = id, kind, Bit(inputs&1)
	v.Connect(ID{id.Lo - 1, id.Hi}, ID{}, ID{}, ID{id.Lo + 1, id.Hi})
}

// ProbeAlong is [Oracle.ProbeInto] for a walk that would go on along a bare path: one
// whose vertices have one kind, name each other as Parent and Next, and have no
// other neighbour. It probes id into path[0], which must exist. If id continues
// such a path, it may probe further vertices of it into the rest. It returns how
// many it probed, and each counts as a probe.
func (o *Oracle) ProbeAlong(id ID, path []Vertex) int {
	s := &o.streak
	if id != s.next || id.Lo >= s.end {
		o.read(id, &path[0])
		return 1
	}
	path = path[:min(uint64(len(path)), s.end-id.Lo)]
	probed, probes := *s.probed, o.cost.Probes
	kind, inputs, bit := s.kind, s.inputs>>(id.Lo%wordIDs), bitOf(id)
	for i := range path {
		if probed&bit == 0 {
			probed, probes = probed|bit, probes+1
		}
		path[i].link(id, kind, inputs)
		id.Lo, inputs, bit = id.Lo+1, inputs>>1, bit<<1
	}
	if id.Lo-1 == s.tail {
		path[len(path)-1].links[Next] = ID{}
	}
	s.next.Lo, *s.probed, o.cost.Probes = id.Lo, probed, probes
	o.cost.Calls += uint64(len(path))
	return len(path)
}
