package analysis

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/fit"
)

// HasUpperBound reports whether a formula with its constants decides the verdict.
func (s *SeriesResult) HasUpperBound() bool { return s.Claim.UpperBound != "" }

// largestRatio returns the largest mean cost over the formula, or 0 if there is none.
func (s *SeriesResult) largestRatio() (ratio float64) {
	for _, z := range s.Measured {
		if z.UpperBound > 0 {
			ratio = max(ratio, z.Probes/z.UpperBound)
		}
	}
	return ratio
}

// A reading is the mean cost at one size, as a multiple of the formula there.
type reading struct {
	Size
	ratio   float64
	stdErr  float64 // of the ratio
	freedom float64 // of stdErr; 0 if nothing is known of the error
}

// bounds returns the ratios that leave out a chance below them, and as much above.
func (r reading) bounds(chance float64) (low, high float64) {
	if r.freedom == 0 {
		return 0, r.ratio
	}
	margin := r.stdErr * distuv.StudentsT{Sigma: 1, Nu: r.freedom}.Quantile(1-chance)
	return r.ratio - margin, r.ratio + margin
}

// readings returns a reading for each size that has a complete trial. A few trials say little
// of their own variance, so no size's is taken to be under that of all sizes together.
func (s *SeriesResult) readings() (readings []reading) {
	// An error that the trials state themselves rests on many queries.
	const ownFreedom = 30
	var squares, freedom float64 // of the trials, relative to their means
	for _, z := range s.Measured {
		trials := float64(len(z.values(s.cost)))
		if trials > 1 && z.Probes > 0 {
			squares += math.Pow(z.StdErr/z.Probes, 2) * trials * (trials - 1)
			freedom += trials - 1
		}
	}
	for _, z := range s.Measured {
		trials := float64(len(z.values(s.cost)))
		if trials == 0 || z.UpperBound <= 0 {
			continue
		}
		pooled := z.Probes * math.Sqrt(squares/max(1, freedom)/trials)
		r := reading{z, z.Probes / z.UpperBound, max(z.StdErr, pooled) / z.UpperBound, freedom}
		if z.ownErr > 0 && z.StdErr <= 2*z.ownErr {
			r.freedom += ownFreedom
		}
		readings = append(readings, r)
	}
	return readings
}

// judgeUpperBound holds the mean cost at each size against the claim's formula. The bound
// disagrees if the cost surely passes it at some size. It agrees if the cost passes it
// nowhere by more than sampling error, and that error leaves room for at most a quarter more.
func (s *SeriesResult) judgeUpperBound() fit.Verdict {
	const doubtingChance, room = 0.025, 1.25
	readings := s.readings()
	sizes := float64(len(readings))
	var highest, refuting, doubtful reading
	for _, r := range readings {
		surely, _ := r.bounds(refutingChance / sizes)
		likely, _ := r.bounds(doubtingChance / sizes)
		_, atMost := r.bounds(doubtingChance)
		if r.ratio >= highest.ratio {
			highest = r
		}
		if (surely > 1 || r.LowerBound > r.UpperBound && s.Queries.Uniform() == 0) && r.ratio > refuting.ratio {
			refuting = r
		}
		if (likely > 1 || atMost > room || r.freedom == 0 && r.ratio > 1) && r.ratio > doubtful.ratio {
			doubtful = r
		}
	}
	capped := s.Tally.Of(record.Capped)
	switch {
	case refuting.ratio > 0:
		return fit.Verdict{Outcome: fit.Disagrees, Reason: s.readingText(refuting) + ", beyond sampling error"}
	case s.farAboveBound():
		return fit.Verdict{Outcome: fit.Disagrees, Reason: s.farAboveText(highest)}
	case capped > 0:
		reason := phrase.Count(capped, "trial") + " hit the cap, so the means leave out the most costly"
		return undecided(fit.UnfinishedTrials, reason, "raise the cap, or remove the largest sizes")
	case len(readings) == 0:
		return undecided(fit.FewSizes, "no trial has been measured", "run the experiment")
	case doubtful.ratio > 0:
		reason := s.readingText(doubtful) + ", and the trials are too few to tell which is the larger"
		return undecided(fit.Scattered, reason, "run "+phrase.Count(4*max(2, s.Trials), "trial")+" at each size")
	case s.Measure.Quantity() != record.Counter && !slices.ContainsFunc(readings, reading.canFail):
		return undecided(fit.ReadsMost, "the bound is at least n at every size, so no cost could have broken it",
			"use a larger n, at which the bound is under n")
	}
	reason := "the bound holds everywhere; at the closest, " + s.readingText(highest)
	if highest.ratio > 1 {
		reason += ", within sampling error"
	}
	return fit.Verdict{Outcome: fit.Agrees, Reason: reason}
}

func (r reading) canFail() bool { return r.UpperBound < r.N }

// farAboveBound reports whether the costs refute the formula, whatever their variance is. If
// the mean keeps the bound, the product of cost over bound across independent trials has a mean
// of at most 1, so by Markov's inequality it is seldom large. The product runs from the largest
// size down, and takes a capped trial at the cost that it reached.
func (s *SeriesResult) farAboveBound() bool {
	logProduct := 0.0
	for _, z := range slices.Backward(s.Measured) {
		for i := range z.trials {
			if z.UpperBound > 0 {
				logProduct += math.Log(s.cost(&z.trials[i]) / z.UpperBound)
			}
		}
		if logProduct > -math.Log(refutingChance) {
			return true
		}
	}
	return false
}

func (s *SeriesResult) farAboveText(highest reading) string {
	if highest.ratio <= 1 {
		return "the trials that hit the cap had already passed the bound"
	}
	return s.readingText(highest) + ", too far above it to be luck"
}

func (s *SeriesResult) readingText(r reading) string {
	return fmt.Sprintf("the cost at %s is %s, which is %.3g times the bound of %s", s.PlaceOf(r.Size).Plain(),
		markup.Amount(r.Probes).Plain(), r.ratio, markup.Amount(r.UpperBound).Plain())
}

// PlaceOf names a place on the series' axis, as in "n = 2^20" or "degree = 8".
func (s *SeriesResult) PlaceOf(z Size) markup.Text {
	return markup.Of(s.Axis()) + " = " + s.PlaceText(z.X)
}
