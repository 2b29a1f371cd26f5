package sim

// A probeSet is a set of identifiers, kept as words of 64 bits.
//
// Families number the vertices of a path consecutively, so a walk along one fills
// whole words. A walk down a tree sets a few bits in each of several words that
// lie close together. So the words of a region share one key and one slot of the
// hash table, and hang from the first of them in a small search tree. A word then
// costs 20 bytes and seldom a cache miss, and the first of a region under 40.
type probeSet struct {
	recent [1 << recentBits]recentWord // a direct-mapped cache in front of the rest

	// The table has open addressing, and is at most three quarters full. A slot's
	// bits under the mask number a region from 1, and the others are a hash of its
	// key, which spares a look at the wrong region.
	table arena[uint32]
	mask  uint32

	regions arena[region]
	roots   arena[uint32] // for each region, its tree's root, or else indexed + the number of its index
	nodes   arena[node]
	words   arena[uint64] // of the nodes, which would be padded if they held them
	indexes arena[uint32] // a node or 0 for each place of each indexed region

	latest *region // the one found last, or nil
	root   *uint32 // of its tree
}

const (
	wordIDs    = 64 // the identifiers in a word, one for each bit
	recentBits = 7  // the cache has 128 entries
	firstMask  = 15 // the table starts with 16 slots
)

type recentWord struct {
	key  ID
	word *uint64
}

// wordKey returns the last identifier of id's word, which is never ⊥.
func wordKey(id ID) ID { return ID{id.Lo | (wordIDs - 1), id.Hi} }

// recentSlot returns the place of id's word in the cache. It hashes, since the subtrees
// of a perfect tree lie nearly a power of two apart, and would share their low bits.
func recentSlot(id ID) uint64 { return id.Lo / wordIDs * golden >> (64 - recentBits) }

func bitOf(id ID) uint64 { return 1 << (id.Lo % wordIDs) }

func regionHash(id ID) uint64 { return mix(id.Lo/regionIDs + id.Hi*golden) }

// reset empties the set in constant time, and keeps its memory for reuse.
func (s *probeSet) reset() {
	s.clearRecent()
	s.regions.used = 0
	s.roots.used = 0
	s.nodes.used = 0
	s.words.used = 0
	s.indexes.used = 0
	s.latest = nil
	s.rebuild(firstMask)
}

// clearRecent empties the cache. Clearing all of it would be a tenth of the time of a short
// query, so after one it clears only the entries of the few words that there are.
func (s *probeSet) clearRecent() {
	const fewWords = 24
	if s.words.used > 0 || s.regions.used > fewWords {
		clear(s.recent[:])
		return
	}
	for i := range s.regions.used {
		s.recent[recentSlot(s.regions.at(i).key)] = recentWord{}
	}
}

// bytes returns the memory in use. Unlike the memory held, it does not depend on
// earlier queries.
func (s *probeSet) bytes() uint64 {
	return s.table.bytes() + s.regions.bytes() + s.roots.bytes() + s.nodes.bytes() + s.words.bytes() + s.indexes.bytes()
}

// cached returns the word of id if it is a recent one, and else nil.
func (s *probeSet) cached(id ID) *uint64 {
	if r := &s.recent[recentSlot(id)]; r.key.Lo == id.Lo|(wordIDs-1) && r.key.Hi == id.Hi {
		return r.word
	}
	return nil
}

// containsRecently reports whether id is in the set and in a recent word.
func (s *probeSet) containsRecently(id ID) bool {
	word := s.cached(id)
	return word != nil && *word&bitOf(id) != 0
}

func (s *probeSet) contains(id ID) bool {
	word := s.cached(id)
	if word == nil {
		word = s.remember(id, s.find(id, false))
	}
	return word != nil && *word&bitOf(id) != 0
}

// remember caches the word of id, if there is one, and returns it.
func (s *probeSet) remember(id ID, word *uint64) *uint64 {
	if word != nil {
		r := &s.recent[recentSlot(id)]
		r.key.Lo, r.key.Hi, r.word = wordKey(id).Lo, id.Hi, word
	}
	return word
}

// find returns the word of id. If there is none, it adds one or returns nil.
func (s *probeSet) find(id ID, add bool) *uint64 {
	if (s.latest == nil || !s.latest.holds(id)) && !s.enter(id, add) {
		return nil
	}
	return s.findInRegion(id, add)
}

// enter makes id's region the latest, and reports whether there is one now.
func (s *probeSet) enter(id ID, add bool) bool {
	slot, tag, r := s.locate(id)
	switch {
	case r != nil:
		s.latest = r
		s.root = s.roots.at(*slot&s.mask - 1)
	case !add:
		return false
	default:
		s.latest = s.regions.add()
		s.latest.key = wordKey(id)
		s.latest.word = 0
		s.root = s.roots.add()
		*s.root = 0
		*slot = tag | s.regions.used
		if s.regions.used > s.mask/4*3 {
			s.rebuild(2*s.mask + 1)
		}
	}
	return true
}

// locate returns the slot of id's region, or else the one where it belongs.
func (s *probeSet) locate(id ID) (slot *uint32, tag uint32, r *region) {
	hash := regionHash(id)
	tag = uint32(hash>>32) &^ s.mask
	for i := uint32(hash); ; i++ {
		slot = s.table.at(i & s.mask)
		if *slot == 0 {
			return slot, tag, nil
		}
		if *slot&^s.mask == tag {
			r = s.regions.at(*slot&s.mask - 1)
			if r.holds(id) {
				return slot, tag, r
			}
		}
	}
}

// rebuild fills in the table afresh at another size. It grows in place, and so
// leaves no garbage.
func (s *probeSet) rebuild(mask uint32) {
	s.mask = mask
	s.table.zero(mask + 1)
	for i := range s.regions.used {
		slot, tag, _ := s.locate(s.regions.at(i).key)
		*slot = tag | (i + 1)
	}
}
