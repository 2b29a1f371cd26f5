package analysis

import (
	"fmt"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
)

// Adversary is the cause of a verdict that comes from the graphs that the adversary built.
const Adversary fit.Cause = "adversary"

// attackVerdict returns what the adversary's graphs say in place of s.Verdict, and reports
// whether they say anything. They speak only if their cost is linear and the claim is not.
//
// Small graphs cannot refute every such claim, since log^6 n exceeds n there and an O() hides a
// constant. So they refute a claim that they exceed by far. Any other they keep from agreeing,
// unless a solver that meets the claim would be expected to cost as much.
func (s *SeriesResult) attackVerdict() (fit.Verdict, bool) {
	if s.Attack == nil || !s.Attack.IsLinear() || s.Verdict.Outcome == fit.Disagrees || !s.claimsSublinearCost() {
		return fit.Verdict{}, false
	}
	last := s.Attack.Largest()
	found := fmt.Sprintf("on the graphs that the adversary built the cost grows as n, to %s at n = %s",
		markup.Spoken(last.Cost).Plain(), markup.Spoken(float64(last.Vertices)).Plain())
	verdict := fit.Verdict{Tolerance: s.Verdict.Tolerance, Cause: Adversary}
	switch {
	case s.attackExceedsClaim() && !s.familiesLevelOff():
		verdict.Outcome = fit.Disagrees
		verdict.Reason = found + ", which is far above " + s.UpperText().Plain()
		if s.HasUpperBound() {
			verdict.Reason = found + ", which is above the bound"
		}
	case s.Attack.CastsDoubtOn(s.Claim), s.HasUpperBound() && (last.Deterministic || last.BeatsFamilies()):
		verdict.Outcome = fit.Inconclusive
		verdict.Reason = found + ", but graphs that can be stored are too small to tell that from the claim"
		verdict.Advice = "trace the adversary's graph, and write a family that has its shape at every n"
	default:
		return fit.Verdict{}, false
	}
	return verdict, true
}

// claimsSublinearCost reports whether the series claims a cost that a linear one would contradict.
// A formula does so if it is far under n at the sweep's largest size.
func (s *SeriesResult) claimsSublinearCost() bool {
	if s.Against.Option != "" {
		return false
	}
	if s.HasUpperBound() && len(s.UpperBounds) > 0 {
		last := len(s.UpperBounds) - 1
		n, _ := s.Sizes[last].Float64()
		return s.UpperBounds[last] < record.LinearShare*n
	}
	return !s.Claim.Unstated && s.Claim.IsSublinear()
}

// formulaSlack is the factor by which the mean of a few tapes must exceed a formula, to leave
// room for its sampling error.
const formulaSlack = 2

// attackExceedsClaim reports whether the largest graph costs more than the claim can allow. A
// formula is known only at the sweep's sizes, so its value at the next larger one stands in.
func (s *SeriesResult) attackExceedsClaim() bool {
	if !s.HasUpperBound() {
		return s.Attack.Exceeds(s.Claim)
	}
	last := s.Attack.Largest()
	for i, bound := range s.UpperBounds {
		n, _ := s.Sizes[i].Float64()
		if n >= float64(last.Vertices) {
			return last.Cost > formulaSlack*bound
		}
	}
	return false
}

// familiesLevelOff reports whether the linear cost may be a large constant: the families cost
// as much on small graphs, and the sweep has measured them to cost far under n on larger ones.
func (s *SeriesResult) familiesLevelOff() bool {
	last := s.Attack.Largest()
	return !last.BeatsFamilies() && slices.ContainsFunc(s.Measured, func(z Size) bool {
		return z.N > float64(last.Vertices) && z.Probes > 0 && z.Probes < record.LinearShare*z.N
	})
}
