package sim

import (
	"unsafe"
)

// A probeSet is a set of identifiers, kept as bitmap pages under a hash table.
//
// Families number the vertices of a path consecutively, so a walk stays on one
// page for hundreds of probes and costs a fraction of a byte for each. A Go map
// would cost a cache miss and some forty bytes for every probe.
type probeSet struct {
	recent [recentPages]*page // a direct-mapped cache in front of table
	table  []slot             // open addressing, at most half full
	shift  uint               // a tag shifted by this is its home in table
	tables [33][]slot         // every size of table so far, by shift
	chunks []*[chunkPages]page
	pages  uint32 // in use, over all chunks
}

const (
	wordIDs     = 64
	pageIDs     = 256
	recentPages = 64
	chunkPages  = 512
	firstShift  = 28 // for a table of 16
)

type page struct {
	key   ID // the page's first identifier
	words [pageIDs / wordIDs]uint64
}

// A slot finds a page. The tag is a hash of the page's key: it spares a look at
// the wrong page. The number counts from 1, and is 0 in an empty slot.
type slot struct{ tag, number uint32 }

// noPage fills the unused places of the cache. No page starts at its key.
var noPage = &page{key: ID{Lo: 1}}

func pageKey(id ID) ID { return ID{id.Lo &^ (pageIDs - 1), id.Hi} }

func recentSlot(id ID) uint64 { return id.Lo / pageIDs % recentPages }

func pageTag(key ID) uint32 { return uint32(mix(key.Lo+key.Hi*golden) >> 32) }

func (p *page) locate(id ID) (word *uint64, bit uint64) {
	return &p.words[id.Lo%pageIDs/wordIDs], 1 << (id.Lo % wordIDs)
}

// reset empties the set in constant time, and keeps its memory for reuse.
func (s *probeSet) reset() {
	for i := range s.recent {
		s.recent[i] = noPage
	}
	s.pages, s.table = 0, nil
	s.resize(firstShift)
}

// bytes returns the memory in use, with the outgrown tables. Unlike the memory
// held, it does not depend on earlier queries.
func (s *probeSet) bytes() uint64 {
	return uint64(s.pages)*uint64(unsafe.Sizeof(page{})) + 2*uint64(len(s.table))*uint64(unsafe.Sizeof(slot{}))
}

// cached reports whether id is in the set and on a recent page.
func (s *probeSet) cached(id ID) bool {
	p := s.recent[recentSlot(id)]
	return p.key == pageKey(id) && p.words[id.Lo%pageIDs/wordIDs]>>(id.Lo%wordIDs)&1 != 0
}

func (s *probeSet) contains(id ID) bool {
	p := s.recent[recentSlot(id)]
	if key := pageKey(id); p.key != key {
		if p, _ = s.find(key, pageTag(key)); p == nil {
			return false
		}
		s.recent[recentSlot(id)] = p
	}
	word, bit := p.locate(id)
	return *word&bit != 0
}

// page returns the page of id, which it adds if need be, and caches it.
func (s *probeSet) page(id ID) *page {
	key := pageKey(id)
	tag := pageTag(key)
	p, vacant := s.find(key, tag)
	if p == nil {
		if int(s.pages) == len(s.chunks)*chunkPages {
			s.chunks = append(s.chunks, new([chunkPages]page))
		}
		s.pages++
		p = s.numbered(s.pages)
		p.key.Lo, p.key.Hi, p.words = key.Lo, key.Hi, [len(p.words)]uint64{}
		*vacant = slot{tag, s.pages}
		if 2*int(s.pages) > len(s.table) {
			s.resize(s.shift - 1)
		}
	}
	s.recent[recentSlot(id)] = p
	return p
}

// find returns the page with the key, or else the slot where it belongs.
func (s *probeSet) find(key ID, tag uint32) (*page, *slot) {
	for i := int(tag >> s.shift); ; i = (i + 1) & (len(s.table) - 1) {
		at := &s.table[i]
		if at.number == 0 {
			return nil, at
		}
		if at.tag == tag {
			if p := s.numbered(at.number); p.key == key {
				return p, nil
			}
		}
	}
}

func (s *probeSet) numbered(number uint32) *page {
	return &s.chunks[(number-1)/chunkPages][(number-1)%chunkPages]
}

// resize moves to the table for a shift. Slots lie nearly in order of their tags,
// so both tables are passed over once, and no page is looked at.
func (s *probeSet) resize(shift uint) {
	if s.tables[shift] == nil {
		s.tables[shift] = make([]slot, 1<<(32-shift))
	} else {
		clear(s.tables[shift])
	}
	table := s.tables[shift]
	for _, old := range s.table {
		if old.number != 0 {
			i := int(old.tag >> shift)
			for table[i].number != 0 {
				i = (i + 1) & (len(table) - 1)
			}
			table[i] = old
		}
	}
	s.table, s.shift = table, shift
}
