package sim

import "math"

// A pathFastPath is the next few vertices of a bare path, all within one word of the
// set of probed vertices. A probe of the next one needs no decoding, no search of the
// set, and no test of legality, since its parent was the probe before.
type pathFastPath struct {
	next   ID      // the vertex that would continue it
	end    uint64  // the low half of the first identifier past it; 0 if the fast path is off
	tail   uint64  // the low half of the path's last vertex, or else of a vertex before next
	inputs uint64  // the input bits, by place in the word
	probed *uint64 // the word in the set of probed vertices
	kind   Kind
}

// startPathFastPath prepares for a walk onwards from v, which was just probed and is
// marked in the word.
func (o *Oracle) startPathFastPath(v *Vertex, word *uint64) {
	count, inputs, ends := o.lookahead.Ahead(v.ID)
	// Leaving out the highest identifier means that no step carries into ID.Hi.
	last := min(v.ID.Lo|(wordIDs-1), math.MaxUint64-1)
	restOfWord := last - min(last, v.ID.Lo)
	s := &o.path
	s.next = ID{v.ID.Lo + 1, v.ID.Hi}
	s.end = v.ID.Lo + 1 + min(count, restOfWord, o.limits.Probes-o.cost.Probes)
	s.tail = v.ID.Lo
	if ends {
		s.tail += count
	}
	s.inputs = inputs
	s.probed = word
	s.kind = v.Kind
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
	s := &o.path
	if id != s.next || id.Lo >= s.end {
		o.read(id, &path[0])
		return 1
	}
	path = path[:min(uint64(len(path)), s.end-id.Lo)]
	// The loop works on local copies, which stay in registers.
	probed := *s.probed
	probes := o.cost.Probes
	kind := s.kind
	inputs := s.inputs >> (id.Lo % wordIDs)
	bit := bitOf(id)
	for i := range path {
		if probed&bit == 0 {
			probed |= bit
			probes++
		}
		path[i].link(id, kind, inputs)
		id.Lo++
		inputs >>= 1
		bit <<= 1
	}
	if id.Lo-1 == s.tail {
		path[len(path)-1].links[Next] = ID{}
	}
	s.next.Lo = id.Lo
	*s.probed = probed
	o.cost.Probes = probes
	o.cost.Calls += uint64(len(path))
	return len(path)
}
