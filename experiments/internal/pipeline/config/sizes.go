package config

import (
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/text/size"
)

// Sizes is a List, or Points sizes from From to To, or Points sizes up to where
// a query costs Probes. In the last form From is optional.
type Sizes struct {
	Place
	List             []Value[*big.Int]
	From, To, Probes Value[*big.Int]
	Points           int // in every form
}

func (s *Sizes) keys() keys {
	return keys{
		"from":   into(&s.From, placed(size.Parse)),
		"to":     into(&s.To, placed(size.Parse)),
		"probes": into(&s.Probes, placed(size.Parse)),
		"points": into(&s.Points, plain(upTo(MaxPoints))),
	}
}

func (s *Sizes) read(n *node) (err error) {
	s.Place = n.Place
	if len(n.items) > MaxPoints {
		return n.Errorf("n lists %d sizes; the limit is %d", len(n.items), MaxPoints)
	}
	if n.shape != mapping {
		s.List, err = listOf(placed(size.Parse))(n)
		s.Points = len(s.List)
		return err
	}
	if err := s.keys().read(n); err != nil {
		return err
	}
	if err := atMostOne(n, [2]string{"to", "probes"}); err != nil {
		return err
	}
	switch {
	case !s.To.Given():
		return nil
	case !s.From.Given():
		return n.Errorf("n has to but no from; write it like {from: 2^10, to: 2^20, points: 6}")
	case s.From.Value.Cmp(s.To.Value) > 0:
		return s.From.Errorf("from %s is above to %s; swap them", s.From.Text, s.To.Text)
	case s.Points == 1 && s.From.Value.Cmp(s.To.Value) < 0:
		return n.Errorf("one point cannot reach from %s to %s; ask for more points, or write n: %[2]s",
			s.From.Text, s.To.Text)
	}
	return nil
}
