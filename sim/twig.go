package sim

// A twig is to a walk down a perfect tree what a streak is to a path: it stands on
// two siblings, and can work out the children of either. Nearly every probe of a
// polylogarithmic problem continues one. Such a probe is answered, marked and
// counted like any other, and it is legal because its parent has been probed.
//
// The tree has one kind and no Next links. Below a vertex come its two children,
// then all that is below the left one, then all that is below the right one. An
// input is the XOR of the vertex's draw and its parent's, and a leaf draws 0.
type twig struct {
	parent ID     // of the siblings, or ⊥
	left   ID     // the left sibling
	first  uint64 // the low half of its left child
	below  uint64 // the vertices below each sibling; 0 if there is no twig
	drawn  uint64 // by the left sibling in bit 0, and the right one in bit 1
	kind   Kind

	stream uint64 // of the draws
	key    uint64 // of the latest word, with its draws and its place in the set
	draws  uint64
	probed *uint64
}

// ProbeChildren is [Oracle.ProbeInto] for the Left and Right children of v, which
// must have both, and lie apart from left and right. It leaves the right one
// unprobed unless the left one has v's kind and names v as its parent.
func (o *Oracle) ProbeChildren(v, left, right *Vertex) {
	t := &o.twig
	side := v.ID.Lo - t.left.Lo
	if side > 1 || v.ID.Hi != t.left.Hi || t.below == 0 || o.limits.Probes-o.cost.Probes < 2 || o.cost.Calls+2 > o.due {
		if side = 0; !o.startTwig(v) {
			if o.ProbeInto(v.links[Left], left); left.links[Parent] == v.ID && left.Kind == v.Kind {
				o.ProbeInto(v.links[Right], right)
			}
			return
		}
	}
	id, owed := t.first+side*t.below, t.drawn>>(side&1)&1
	if id|(wordIDs-1) != t.key {
		o.turnTwig(id)
	}
	place := id % wordIDs
	drawn, before := t.draws>>place&3, *t.probed
	*t.probed = before | 3<<place
	fresh := ^before >> place // leaves out a right sibling in the next word
	o.cost.Probes += fresh&1 + fresh>>1&1
	o.cost.Calls += 2
	if place == wordIDs-1 {
		o.turnTwig(id + 1)
		o.cost.Probes += ^*t.probed & 1
		*t.probed |= 1
		drawn |= t.draws & 1 << 1
	}

	hi, below, parent := t.left.Hi, t.below/2-1, v.ID
	if below == 0 {
		drawn = 0
		left.Connect(parent, ID{}, ID{}, ID{})
		right.Connect(parent, ID{}, ID{}, ID{})
	} else {
		left.Connect(parent, ID{id + 2, hi}, ID{id + 3, hi}, ID{})
		right.Connect(parent, ID{id + 2 + below, hi}, ID{id + 3 + below, hi}, ID{})
	}
	left.ID, left.Kind, left.Bit = ID{id, hi}, t.kind, Bit(owed^drawn&1)
	right.ID, right.Kind, right.Bit = ID{id + 1, hi}, t.kind, Bit(owed^drawn>>1)
	t.parent, t.left.Lo, t.first, t.below, t.drawn, o.streak.end = parent, id, id+2, below, drawn, 0
}

// startTwig reports whether the graph lets a twig stand on v, as its left sibling,
// and no limit is near.
func (o *Oracle) startTwig(v *Vertex) bool {
	if o.ahead == nil || !v.links[Next].IsNone() || o.limits.Probes-o.cost.Probes < 2 || o.cost.Calls+2 > o.due {
		return false
	}
	count, draws := o.ahead.Below(v.ID)
	first := v.links[Left]
	if count == 0 || first.Hi != v.ID.Hi || first.Lo+count < count || !o.probed.contains(v.ID) {
		return false
	}
	t := &o.twig
	t.left, t.first, t.below, t.kind, t.key = v.ID, first.Lo, count, v.Kind, 0
	t.stream = draws.start(first.Hi, 0)
	t.drawn = mix(t.stream+v.ID.Lo/wordIDs*golden) >> (v.ID.Lo % wordIDs) & 1
	return true
}

func (o *Oracle) turnTwig(id uint64) {
	t := &o.twig
	t.key, t.draws = id|(wordIDs-1), mix(t.stream+id/wordIDs*golden)
	t.probed = o.turnTo(ID{id, t.left.Hi})
}
