package analysis

import (
	"math"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
)

// Answer says what the results show: what was refuted, what held, and what these
// sizes could not decide. Trials that went wrong come before all else.
func (set Set) Answer() markup.Text {
	var faults markup.Text
	if t := set.Tally(); t.Faulty() > 0 {
		faults = markup.Sprintf("%d of ", t.Faulty()) + markup.Count(t.Stored, "trial") + " showed a fault."
	} else if t.Stored == 0 {
		return "No trial has been run yet."
	}
	return markup.Join(" ", faults, set.claimsAnswer(), set.logsAnswer(), set.budgetsAnswer(), set.labelingsAnswer())
}

// SeeLabel introduces the config's sentence on what to look for, so that it does not
// pass for a result where the verdicts are against it.
func (set Set) SeeLabel() markup.Text {
	if len(set.Doubts()) > 0 || set.Tally().Faulty() > 0 {
		return "What to look for, as written before the run"
	}
	return "What to look for"
}

// Doubts returns the series whose verdict is against the theory or undecided.
func (set Set) Doubts() Set { return set.with(fit.Disagrees, fit.Inconclusive) }

func (set Set) with(one, other fit.Outcome) Set {
	return set.Judged().Where(func(s *SeriesResult) bool { return s.Verdict.Outcome == one || s.Verdict.Outcome == other })
}

func (set Set) claimsAnswer() markup.Text {
	all := set.Judged()
	held, refuted, open := all.with(fit.Agrees, fit.Below), all.with(fit.Disagrees, fit.Disagrees), all.with(fit.Inconclusive, fit.Inconclusive)
	share := func(some Set) markup.Text { // the first to be counted says of how many
		total := len(all)
		all = nil
		switch {
		case total == 0:
			return markup.Sprintf("%d", len(some))
		case total == 1:
			return "the claim"
		case total == 2 && len(some) == 2:
			return "both claims"
		case total == len(some):
			return "all " + markup.Count(total, "claim")
		}
		return markup.Sprintf("%d of ", len(some)) + markup.Count(total, "claim")
	}
	label := all.Label(Family, Solver, Measure)
	name := func(s *SeriesResult) markup.Text { return markup.Join(", ", s.Describe(Problem, Param), label(s)) }
	var sentences []markup.Text
	if len(refuted) > 0 {
		sentences = append(sentences, "The data refute "+share(refuted)+": "+refuted.some(func(s *SeriesResult) markup.Text {
			if s.givesUp() {
				return name(s) + " " + s.declinesText()
			}
			return name(s) + " grows as " + s.seenText() + ", against " + s.ClaimText()
		})+".")
	}
	if len(held) > 0 {
		sentences = append(sentences, "The data bear out "+share(held)+": "+held.heldText()+".")
	}
	if len(open) > 0 {
		which := share(open)
		if len(open) > 1 && len(held)+len(refuted) == 0 {
			which = "any of the " + markup.Count(len(open), "claim")
		}
		sentences = append(sentences, "These sizes cannot decide "+which+": "+open.some(func(s *SeriesResult) markup.Text {
			return name(s) + " (" + markup.Of(string(s.Verdict.Cause)) + ")"
		})+".")
	}
	return markup.Join(" ", sentences...)
}

// some words the first few series, and counts the rest.
func (set Set) some(word func(*SeriesResult) markup.Text) (text markup.Text) {
	const shown = 2
	for _, s := range set[:min(shown, len(set))] {
		text = markup.Join("; ", text, word(s))
	}
	if len(set) > shown {
		text += markup.Sprintf("; and %d more", len(set)-shown)
	}
	return text
}

// heldText says how closely the claims hold.
func (set Set) heldText() markup.Text {
	var parts []markup.Text
	for _, scale := range []fit.Model{fit.Polylog, fit.Power} {
		tight, miss := set.OfModel(scale).Where(func(s *SeriesResult) bool { return s.Claim.Tight }), 0.0
		for _, s := range tight {
			miss = max(miss, math.Abs(s.Estimate.Exponent-s.Theory()))
		}
		base := map[fit.Model]markup.Text{fit.Polylog: " of log n", fit.Power: " of n"}[scale]
		if len(tight) > 0 {
			parts = append(parts, markup.Count(len(tight), "power")+base+" measured to within "+markup.Exponent(max(0.001, math.Ceil(1000*miss)/1000)))
		}
	}
	if bounds := set.Where(func(s *SeriesResult) bool { return !s.Claim.Tight }); len(bounds) > 0 {
		parts = append(parts, markup.Count(len(bounds), "upper bound")+" kept")
	}
	last := len(parts) - 1
	return markup.Join(", and ", markup.Join(", ", parts[:last]...), parts[last])
}

// seenText shows the growth that the data suggest, on whichever scale.
func (s *SeriesResult) seenText() markup.Text {
	switch {
	case s.Naming.Class != nil && ClassText(*s.Naming.Class) != s.UpperText():
		return ClassText(*s.Naming.Class)
	case !s.Claim.Tight && !s.Claim.Polylog || s.Claim.Polylog && s.Plain.Scatter < s.Polylog.Scatter:
		return markup.Growth(markup.Exponent(s.Plain.Exponent).Plain(), "0")
	}
	return s.FittedText()
}

// budgetsAnswer says how often the root's bit was right, on each side of the lower bound.
func (set Set) budgetsAnswer() markup.Text {
	var under, rest Rate
	for _, s := range set.Budgeted() {
		for _, z := range s.Measured {
			side := &rest
			if z.Allowed < z.LowerBound {
				side = &under
			}
			side.Hits, side.Trials = side.Hits+z.Correct.Hits, side.Trials+z.Correct.Trials
		}
	}
	const right = "the root's bit was right in "
	switch {
	case under.Trials > 0 && rest.Trials > 0:
		return "With a budget under the lower bound, " + right + under.text("trial") + "; with a larger one, in " + rest.text("trial") + "."
	case under.Trials > 0:
		return "With a budget under the lower bound, " + right + under.text("trial") + "."
	case rest.Trials > 0:
		return "With a budget, " + right + rest.text("trial") + "."
	case len(set.Budgeted()) > 0:
		return "No trial with a budget has a planted bit to be right about."
	}
	return ""
}

// labelingsAnswer says how many whole labelings were invalid, and where most.
func (set Set) labelingsAnswer() markup.Text {
	labelings := set.Where((*SeriesResult).Labels).Measurements()
	var all, worst Rate
	var where *SeriesResult
	clean := 0
	for _, s := range labelings {
		var own Rate
		for _, z := range s.Measured {
			own.Hits, own.Trials = own.Hits+z.Invalid().Hits, own.Trials+z.Invalid().Trials
		}
		all.Hits, all.Trials = all.Hits+own.Hits, all.Trials+own.Trials
		if own.Hits == 0 && own.Trials > 0 {
			clean++
		} else if own.Hits > 0 && (where == nil || own.Share() > worst.Share()) {
			where, worst = s, own
		}
	}
	switch {
	case all.Trials == 0:
		return ""
	case where == nil:
		return "The checker accepted every whole labeling, " + markup.Sprintf("%d in all.", all.Trials)
	case len(labelings) == 1:
		return "The checker rejected " + all.text("whole labeling") + "."
	}
	return "The checker rejected up to " + worst.text("whole labeling") + " (" + labelings.Label(Problem, Param, Family, Solver)(where) + ")" +
		markup.Sprintf(", and none in %d of the %d series.", clean, len(labelings))
}

func (r Rate) text(noun string) markup.Text {
	return markup.Sprintf("%.3g%% of ", 100*r.Share()) + markup.Count(r.Trials, noun)
}
