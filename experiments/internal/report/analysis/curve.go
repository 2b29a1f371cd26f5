package analysis

import "cmp"

// AgainstOption reports whether the series is a curve whose axis is an option, and not n.
func (s *SeriesResult) AgainstOption() bool { return s.Against.Option != "" }

// Axis names what the cost is measured against: n, or an option such as degree.
func (s *SeriesResult) Axis() string { return cmp.Or(s.Against.Option, "n") }

// Curves returns the fitted series whose axis is an option.
func (set Set) Curves() Set { return set.Fitted().Where((*SeriesResult).AgainstOption) }
