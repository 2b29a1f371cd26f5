package sim

// A treeFastPath serves a walk down a perfect tree. It holds the two siblings that were
// probed last, and can work out the children of either. Those probes are legal because
// their parent has been probed.
//
// The tree has one kind and no Next links. Below a vertex come its two children,
// then all that is below the left one, then all that is below the right one. Each vertex
// draws a random bit, which is 0 at a leaf. Its input is the XOR of that and its parent's.
type treeFastPath struct {
	parent ID     // of the siblings, or ⊥
	left   ID     // the left sibling
	first  uint64 // the low half of its left child
	below  uint64 // the vertices below each sibling; 0 if the fast path is off
	drawn  uint64 // by the left sibling in bit 0, and the right one in bit 1
	kind   Kind

	column Column  // of the tape, from which the vertices draw
	key    uint64  // the last identifier, by its low half, of the word in use
	draws  uint64  // of that word's vertices
	probed *uint64 // that word in the set of probed vertices
}

// ProbeChildren is [Oracle.ProbeInto] for the Left and Right children of v, which
// must have both, and lie apart from left and right. It leaves the right one
// unprobed unless the left one has v's kind and names v as its parent.
func (o *Oracle) ProbeChildren(v, left, right *Vertex) {
	t := &o.tree
	side := v.ID.Lo - t.left.Lo // 0 if v is the left sibling, and 1 if it is the right one
	if side > 1 || v.ID.Hi != t.left.Hi || t.below == 0 || o.nearLimit() {
		if !o.startTreeFastPath(v) {
			o.ProbeInto(v.links[Left], left)
			if left.links[Parent] == v.ID && left.Kind == v.Kind {
				o.ProbeInto(v.links[Right], right)
			}
			return
		}
		side = 0
	}
	id := t.first + side*t.below // of the left child
	parentDrew := (t.drawn >> (side & 1)) & 1

	// Mark and count both children, and read their draws.
	if id|(wordIDs-1) != t.key {
		o.useTreeWord(id)
	}
	place := id % wordIDs
	drawn := (t.draws >> place) & 0b11
	before := *t.probed
	*t.probed = before | 0b11<<place
	fresh := ^before >> place
	o.cost.Probes += fresh&1 + (fresh>>1)&1
	o.cost.Calls += 2
	if place == wordIDs-1 { // the right child is in the next word, and was left out above
		o.useTreeWord(id + 1)
		o.cost.Probes += ^*t.probed & 1
		*t.probed |= 1
		drawn |= (t.draws & 1) << 1
	}

	// Describe them.
	hi := t.left.Hi
	below := t.below/2 - 1
	parent := v.ID
	if below == 0 {
		drawn = 0
		left.Connect(parent, ID{}, ID{}, ID{})
		right.Connect(parent, ID{}, ID{}, ID{})
	} else {
		left.Connect(parent, ID{id + 2, hi}, ID{id + 3, hi}, ID{})
		right.Connect(parent, ID{id + 2 + below, hi}, ID{id + 3 + below, hi}, ID{})
	}
	left.ID, left.Kind, left.Bit = ID{id, hi}, t.kind, Bit(parentDrew^(drawn&1))
	right.ID, right.Kind, right.Bit = ID{id + 1, hi}, t.kind, Bit(parentDrew^(drawn>>1))

	// They are the siblings now.
	t.parent = parent
	t.left.Lo = id
	t.first = id + 2
	t.below = below
	t.drawn = drawn
	o.path.end = 0
}

// nearLimit reports whether two more probes could reach a limit, or the next check of one.
func (o *Oracle) nearLimit() bool {
	return o.limits.Probes-o.cost.Probes < 2 || o.cost.Calls+2 > o.nextCheck
}

// startTreeFastPath makes v the left sibling of the fast path, and reports whether the
// graph and the limits allow that.
func (o *Oracle) startTreeFastPath(v *Vertex) bool {
	if o.lookahead == nil || !v.links[Next].IsNone() || o.nearLimit() {
		return false
	}
	count, draws := o.lookahead.Below(v.ID)
	first := v.links[Left]
	carries := first.Hi != v.ID.Hi || first.Lo+count < count // the subtree spans two values of ID.Hi
	if count == 0 || carries || !o.probed.contains(v.ID) {
		return false
	}
	t := &o.tree
	t.left = v.ID
	t.first = first.Lo
	t.below = count
	t.kind = v.Kind
	t.key = 0
	t.column = draws.Column(first.Hi, 0)
	t.drawn = (t.drawsOfWord(v.ID.Lo) >> (v.ID.Lo % wordIDs)) & 1
	return true
}

// useTreeWord moves the fast path to the word that holds an identifier.
func (o *Oracle) useTreeWord(lo uint64) {
	t := &o.tree
	t.key = lo | (wordIDs - 1)
	t.draws = t.drawsOfWord(lo)
	t.probed = o.wordFor(ID{lo, t.left.Hi})
}

func (t *treeFastPath) drawsOfWord(lo uint64) uint64 { return t.column.Word(lo / wordIDs) }
