package hc

// Collect's budget is charged in steps: one for each vertex that a walk comes to
// and one for each size guess, seen before or not. A step makes a bounded number
// of probes. Charging only new probes would let what a query happened to read
// earlier decide whether Collect fails, and two queries could then disagree.
// Charging the distinct vertices of the one call would be sound too, but needs a
// set for each open budget; package plain does that.
//
// Budgets nest. Once one has run out every loop inside it ends at its next step,
// and whatever those loops return is dropped by the Collect that owns it.

// spend takes a step, and reports whether every open budget allows it.
func (s *Solver) spend() bool {
	s.steps++
	return s.steps <= s.limit
}

// spare returns the number of steps that every open budget still allows.
func (s *Solver) spare() uint64 { return s.limit - min(s.limit, s.steps) }

// openBudget starts a budget, and returns what closeBudget needs to end it.
func (s *Solver) openBudget(steps uint64) (outer uint64) {
	outer = s.limit
	s.limit = min(s.limit, s.steps+steps)
	return outer
}

// closeBudget ends the innermost budget, and reports whether every budget held.
func (s *Solver) closeBudget(outer uint64) bool {
	held := s.steps <= s.limit
	if !held {
		s.tally.ExhaustedBudgets++
	}
	s.limit = outer
	return held
}
