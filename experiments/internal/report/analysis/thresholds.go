package analysis

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// A Threshold sums up the budgets that one solver was given on one instance.
type Threshold struct {
	Series *SeriesResult // stands for all the budgets, and so has none
	Size   Size          // under the smallest budget

	// Under is how often the root's bit was right at the largest budget under the lower bound.
	Under Rate
	// Enough is the least budget from which on the bit was always right, or nil if there is none.
	Enough *BudgetAt

	Troubles []markup.Text
}

// A BudgetAt is a series with a budget, at one of its sizes.
type BudgetAt struct {
	Series *SeriesResult
	Size   Size
}

// Thresholds returns one for each solver, instance and size that has several budgets and a
// planted bit.
func (set Set) Thresholds() (thresholds []Threshold) {
	for _, same := range set.Budgeted().GroupBy(Problem, Param, Family, Solver, Model, Queries) {
		if !same.Varies(Budget) {
			continue
		}
		n := 0.0
		for _, b := range same.budgetsInOrder() {
			if b.Size.N != n {
				n = b.Size.N
				thresholds = append(thresholds, Threshold{Series: b.Series.withoutBudget(), Size: b.Size})
			}
			thresholds[len(thresholds)-1].add(b)
		}
	}
	return thresholds
}

// budgetsInOrder returns the sizes that have a planted bit, by n and then by the probes allowed.
func (set Set) budgetsInOrder() (budgets []BudgetAt) {
	for _, s := range set {
		for _, z := range s.Measured {
			if z.Correct.Trials > 0 {
				budgets = append(budgets, BudgetAt{s, z})
			}
		}
	}
	slices.SortStableFunc(budgets, func(a, b BudgetAt) int {
		return cmp.Or(cmp.Compare(a.Size.N, b.Size.N), cmp.Compare(a.Size.Allowed, b.Size.Allowed))
	})
	return budgets
}

// add takes in a budget that is larger than all before it.
func (t *Threshold) add(b BudgetAt) {
	if b.Size.Allowed < b.Size.LowerBound {
		t.Under = b.Size.Correct
	}
	if b.Size.Correct.Hits < b.Size.Correct.Trials {
		t.Enough = nil
	} else if t.Enough == nil {
		t.Enough = &b
	}
	for _, trouble := range b.Series.Tally.Troubles() {
		t.Troubles = append(t.Troubles, "at "+b.Series.Name(Budget)+", "+trouble)
	}
}

func (s *SeriesResult) withoutBudget() *SeriesResult {
	all := *s
	all.Budget = ""
	all.names[Budget] = name{}
	return &all
}
