package findings

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// The most findings of each kind that are spelt out, so that they fit a first screen.
const (
	maxRefuted     = 3
	maxComparisons = 4
	maxHeld        = 8
	maxOthers      = 3
)

// refuted says how the cost grew in each series whose claim it refutes.
func (w writer) refuted(set analysis.Set) []Statement {
	refuted := set.Where((*analysis.SeriesResult).IsRefuted)
	statements := plain(firstFew(refuted, maxRefuted, w.refutation, "The table has %d more refuted.")...)
	for i := range statements {
		statements[i].Alarm = true
	}
	return statements
}

func (w writer) refutation(s *analysis.SeriesResult) markup.Text {
	scope := w.scope(analysis.Set{s})
	shownByCounts := s.UpperBoundRatio > 1 || !s.HasUpperBound() && s.MeasuredText() != ""
	switch {
	case s.StatedText() == "":
		return scope + ", " + s.Explanation() + "."
	case s.Verdict.Cause != "" || !shownByCounts:
		return scope + ", the claim " + claimText(s) + " is refuted: " + s.Explanation() + "."
	case s.HasUpperBound():
		z := slices.MaxFunc(s.Measured, func(a, b analysis.Size) int {
			return cmp.Compare(a.Probes*b.UpperBound, b.Probes*a.UpperBound)
		})
		return scope + ", the bound " + markup.Of(s.Claim.UpperBound) + " is refuted: at " + s.PlaceOf(z) +
			" it allows " + markup.Spoken(z.UpperBound) + ", and " + costText(s) + " " + verb(s, "reach") + " " +
			countText(s, z) + "."
	}
	return scope + ", the claim " + claimText(s) + " is refuted: " + costText(s) + " " + measuredGrowth(s) +
		", " + rangeText(s) + "."
}

// claimText follows the words "the claim".
func claimText(s *analysis.SeriesResult) markup.Text {
	switch s.StatedText() {
	case analysis.Constant:
		return "of a constant cost"
	case analysis.Exponential:
		return "of an exponential cost"
	}
	return s.StatedText()
}

// measuredGrowth says what the cost does, whatever the claim: "grow as n". It gives the growth
// class if one is named, unless that would read as the claim that the fitted exponent refutes.
func measuredGrowth(s *analysis.SeriesResult) markup.Text {
	growth := s.MeasuredText()
	class := s.Naming.Class
	if class != nil && s.OtherGrowth() == "" && (!s.Judged || s.ClassText(*class) != s.UpperText()) {
		growth = s.ClassText(*class)
	}
	return growsAs(s, growth)
}

func growsAs(s *analysis.SeriesResult, growth markup.Text) markup.Text {
	switch {
	case growth == analysis.Constant:
		return verb(s, "stay") + " constant"
	case growth == analysis.Exponential:
		return verb(s, "grow") + " exponentially"
	case s.IsExponential() && growth == s.FittedText():
		return verb(s, "grow") + " exponentially (as " + growth + ")"
	}
	return verb(s, "grow") + " as " + growth
}

// claimedGrowth says what the cost does in series whose claims are of one kind and hold.
func claimedGrowth(set analysis.Set) markup.Text {
	s := set[0]
	switch {
	case s.HasUpperBound():
		text := verb(s, "stay") + " within " + markup.Of(s.Claim.UpperBound)
		if !s.OfMeans() {
			text += " on average over the trials" // single trials may pass it
		}
		if !set.All(func(s *analysis.SeriesResult) bool { return s.UpperBoundRatio <= 1 }) {
			text += " (up to sampling error)"
		}
		return text
	case s.Claim.Exponential && !s.Claim.Tight:
		return verb(s, "grow") + " at most exponentially"
	case s.Claim.Exponential && len(set) == 1:
		return growsAs(s, s.FittedText())
	case s.Claim.Exponential:
		return growsAs(s, analysis.Exponential)
	case s.StatedText() == analysis.Constant:
		return growsAs(s, analysis.Constant)
	case s.Claim.Tight:
		return growsAs(s, sharedGrowth(set, (*analysis.SeriesResult).ClaimText))
	}
	return verb(s, "grow") + " no faster than " + sharedGrowth(set, (*analysis.SeriesResult).UpperText)
}

// sharedGrowth shows the claims of several series at once: as a formula in their parameter if
// they follow one, and else as a list.
func sharedGrowth(set analysis.Set, claimText func(*analysis.SeriesResult) markup.Text) markup.Text {
	if len(analysis.Split(set, claimText)) == 1 {
		return claimText(set[0])
	}
	var logs markup.Text
	if !set.All(func(s *analysis.SeriesResult) bool { return claimText(s) == s.LeadingText() }) {
		logs = " times log factors"
	}
	formula := formulaOf(set[0])
	if formula != "" && set.All(func(s *analysis.SeriesResult) bool { return formulaOf(s) == formula }) {
		return formula + logs
	}
	var growths []markup.Text
	for _, same := range set.ByClaim() {
		growths = append(growths, same[0].LeadingText())
	}
	const listed = 7
	if len(growths) > listed {
		return markup.Sprintf("%d different powers", len(growths)) + logs
	}
	return markup.List("or", growths...) + logs
}

// formulaOf shows a series' claim in terms of its parameter, if it is one of three simple
// functions of that.
func formulaOf(s *analysis.SeriesResult) markup.Text {
	exponent := s.Claim.Exponent
	k, hasK := new(big.Rat).SetString(s.Param)
	switch {
	case s.AgainstOption():
		return ""
	case s.Tree != nil && !s.Claim.Polylog && exponent.Cmp(s.Tree.Value()) == 0:
		return markup.Growth("val(T)", "0")
	case hasK && s.Claim.Polylog && exponent.Cmp(k) == 0:
		return markup.Growth("0", "k")
	case hasK && !s.Claim.Polylog && k.Mul(k, exponent).Cmp(big.NewRat(1, 1)) == 0:
		return markup.Growth("1/k", "0")
	}
	return ""
}

// A claimKind is what series must share for one sentence to say that their claims hold.
type claimKind struct {
	subject                  markup.Text
	axis, formula            string
	tight, polylog, constant bool
	exponential, tail        bool
	searched                 bool
}

func kindOf(s *analysis.SeriesResult) claimKind {
	return claimKind{
		subject:     s.Describe(analysis.Problem, analysis.SolverName, analysis.Measure),
		axis:        s.Axis(),
		formula:     s.Claim.UpperBound,
		tight:       s.Claim.Tight,
		polylog:     s.Claim.Polylog,
		constant:    s.StatedText() == analysis.Constant,
		exponential: s.Claim.Exponential,
		tail:        s.OfTail(),
		searched:    s.Searched(),
	}
}

// held has a sentence for each kind of claim that holds in the set, which is a part of all series.
func (w writer) held(set, all analysis.Set) []markup.Text {
	groups := analysis.Split(set.Where((*analysis.SeriesResult).Holds), kindOf)
	return firstFew(groups, maxHeld, func(group analysis.Set) markup.Text {
		s := group[0]
		text := w.scope(group) + ", " + costText(s) + " " + claimedGrowth(group) + ", as claimed" + countsText(group)
		switch {
		case len(group) > 1 && exceptions(group, all) > 0:
			total := len(group) + exceptions(group, all)
			return text + markup.Sprintf(". That is shown for %d of the %d such series.", len(group), total)
		case s.StatedText() == analysis.Constant && !s.AgainstOption():
			return text + ". A growth as slow as log* n would look the same."
		case len(group) == 1 && !s.Claim.Tight && !s.HasUpperBound() && s.Caught > 0:
			return text + ". These data would have refuted the bound for a growth of " + s.CaughtText() + " or more."
		}
		return text + "."
	}, "The table has the claims that hold for %d more groups of series.")
}

// exceptions counts the series that a sentence on a group might seem to cover, though their claims
// do not hold.
func exceptions(group, all analysis.Set) int {
	families := map[markup.Text]bool{}
	for _, s := range group {
		families[s.Name(analysis.FamilyName)] = true
	}
	kind := kindOf(group[0])
	return len(all.Judged().Where(func(s *analysis.SeriesResult) bool {
		return !s.Holds() && families[s.Name(analysis.FamilyName)] && kindOf(s) == kind
	}))
}

// countsText ends a sentence with the counts of one series, or with the largest count of several.
func countsText(set analysis.Set) markup.Text {
	if len(set) == 1 {
		return ": " + rangeText(set[0])
	}
	var costliest *analysis.SeriesResult
	var most analysis.Size
	for _, s := range set {
		for _, z := range s.Measured {
			if costliest == nil || z.Probes >= most.Probes {
				costliest = s
				most = z
			}
		}
	}
	where := costliest.PlaceOf(most)
	if set.Varies(analysis.Param) {
		where = paramText(costliest) + " and " + where
	}
	return ": up to " + countText(costliest, most) + ", at " + where
}

// comparisons sets the costliest solver on an instance beside the cheapest. It also returns the
// series that it has not spoken of.
func (w writer) comparisons(set analysis.Set) (sentences []markup.Text, rest analysis.Set) {
	compared := map[*analysis.SeriesResult]bool{}
	candidates := set.Measurements().Where(func(s *analysis.SeriesResult) bool { return !s.IsRefuted() })
	for _, rivals := range candidates.Rivals(analysis.SolverName, analysis.Family) {
		x := rivals.SharedPlace()
		rivals = rivals.Where(func(s *analysis.SeriesResult) bool { return s.At(x).Probes > 0 })
		slices.SortStableFunc(rivals, func(a, b *analysis.SeriesResult) int {
			return cmp.Compare(a.At(x).Probes, b.At(x).Probes)
		})
		if len(rivals) < 2 || len(sentences) == maxComparisons {
			continue
		}
		cheap, costly := rivals[0], rivals[len(rivals)-1]
		comparable := cheap.Axis() == costly.Axis() && cheap.OfTail() == costly.OfTail()
		if cheap.Solver.Name == costly.Solver.Name || !comparable {
			continue
		}
		sentences = append(sentences, w.comparison(costly, cheap, x))
		compared[cheap] = true
		compared[costly] = true
	}
	return sentences, set.Where(func(s *analysis.SeriesResult) bool { return !compared[s] })
}

func (w writer) comparison(costly, cheap *analysis.SeriesResult, x float64) markup.Text {
	pair := analysis.Set{costly, cheap}
	text := "For " + problemText(pair) + ", " + instancesText(pair) + " with " + costly.PlaceOf(costly.At(x)) +
		", the solver " + w.solverText(costly)
	if costly.OfProbes() {
		text += " reads " + markup.Spoken(costly.At(x).Probes) + " vertices, where " + w.solverText(cheap) + " reads "
	} else {
		text += " takes " + amountText(costly, costly.At(x).Probes) + ", where " + w.solverText(cheap) + " takes "
	}
	text += markup.Spoken(cheap.At(x).Probes) + "."
	if costly.MeasuredText() == "" || cheap.MeasuredText() == "" {
		return text
	}
	growth := func(s *analysis.SeriesResult) markup.Text {
		if s.Holds() {
			return claimedGrowth(analysis.Set{s})
		}
		return "apparently " + growsAs(s, s.MeasuredText())
	}
	text += " T" + costText(costly)[1:] + " " + growth(costly)
	if growth(costly) == growth(cheap) {
		text += " with both"
	} else {
		text += " with the first, and " + growth(cheap) + " with the second"
	}
	if costly.Holds() && cheap.Holds() {
		text += ", as claimed"
	}
	return text + "."
}

// unclaimed gives the growth of the series that have no claim to test.
func (w writer) unclaimed(set analysis.Set) []markup.Text {
	set = set.Fitted().Where(func(s *analysis.SeriesResult) bool { return !s.Judged && len(s.Costed()) > 1 })
	return firstFew(set, maxOthers, func(s *analysis.SeriesResult) markup.Text {
		return w.observation(s) + " Nothing was claimed; add expect or upper_bound to the sweep for a verdict."
	}, "The table has %d more without a claim.")
}

// observation says what a series' cost did, and nothing of its claim.
func (w writer) observation(s *analysis.SeriesResult) markup.Text {
	text := w.scope(analysis.Set{s}) + ", "
	switch {
	case len(s.Costed()) == 0:
		return text + "no trial was measured to its end."
	case len(s.Costed()) == 1:
		return text + costText(s) + " " + verb(s, "reach") + " " + rangeText(s) + "."
	case s.MeasuredText() == analysis.Constant || isLevel(s):
		return text + costText(s) + " " + verb(s, "stay") + " level: " + rangeText(s) + "."
	case s.MeasuredText() == "":
		return text + costText(s) + " " + verb(s, "go") + " " + rangeText(s) + "."
	}
	return text + costText(s) + " " + verb(s, "go") + " " + rangeText(s) + ", and the fit is " + s.MeasuredText() + "."
}
