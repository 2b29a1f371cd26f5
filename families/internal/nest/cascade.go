package nest

import "github.com/lcalab/lcalab/sim"

// An irregular row shares out its span by a multiplicative cascade. The row is
// halved again and again, and each time the first half gets from 0.5 to 1.5 times
// its even share. Sizes come out close to log-normal, with a heavy tail, and
// any one of them is found without looking at the others.

// A segment is some consecutive positions of a row, with their part of its span.
type segment struct{ first, count, offset, span Count }

// nearby is the length of the segment that a frame remembers, so that a walk
// beside a row does not start from the whole row at every step.
var nearby = Count{Lo: 16}

// A target is a position of a row, or else an offset in its span.
type target struct {
	at       Count
	isOffset bool
}

func (s *segment) holds(t target) bool {
	if t.isOffset {
		return less(t.at.SubWrap(s.offset), s.span)
	}
	return less(t.at.SubWrap(s.first), s.count)
}

// locate returns the one position of the frame's row r that holds the target.
func (g *Graph) locate(f *frame, r int, t target) segment {
	s := f.recent[r]
	if !s.holds(t) {
		s = segment{count: f.row(r).Count, span: f.row(r).Span}
	}
	heads := f.base.AddWrap(f.starts[r])
	for s.count != One {
		half := s.count.Rsh(1)
		// The first head of the second half names this cut and no other.
		random := g.tape.Word(sim.ID(heads.AddWrap(s.first).AddWrap(half)), cutStream)
		// The first half's share, in 2^32 parts: its even share times a factor from 0.5 to 1.5.
		fraction := float(half) / float(s.count) * float64(int64(1<<31+random>>32))
		front := segment{s.first, half, s.offset, Share(s.span, uint64(int64(fraction))<<32)}
		far := less(nearby, s.count)
		if front.holds(t) {
			s = front
		} else {
			s = segment{
				first:  s.first.AddWrap(half),
				count:  s.count.SubWrap(half),
				offset: s.offset.AddWrap(front.span),
				span:   s.span.SubWrap(front.span),
			}
		}
		if far {
			f.recent[r] = s
		}
	}
	return s
}
