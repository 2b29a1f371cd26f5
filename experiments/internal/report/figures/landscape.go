package figures

import (
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
	"github.com/lcalab/lcalab/fit"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
)

const (
	// maxLogPower is far above any power of log n that 2^120 vertices can show.
	maxLogPower = 64
	// With fewer classes than this, the landscape is a detail of its report.
	minMainClasses = 7
)

// landscape places the classes that tight families measured among those known.
func landscape(all analysis.Set) []Figure {
	claims := all.Fitted().Where((*analysis.SeriesResult).AgainstN).Where(measuresAClass).ByClaim()
	if len(claims) < 2 {
		return nil
	}
	figure := plots.Landscape{Title: "The landscape of randomized VOLUME complexities", Counts: counts(all)}
	place := func(s *analysis.SeriesResult, label markup.Text) {
		class := plots.Class{
			Label: label.Plot(), Claimed: s.Theory(), Fitted: s.Estimate.Exponent,
			Unconfirmed: s.Verdict.Outcome != fit.Agrees,
		}
		if s.Claim.Polylog {
			figure.Polylogs = append(figure.Polylogs, class)
		} else {
			figure.Powers = append(figure.Powers, class)
		}
	}
	for _, same := range claims {
		s := representative(same)
		place(s, s.LeadingText())
	}
	caption := markup.Text("Where the measured problems lie among the known complexities." +
		" The line runs from constant to linear cost, and is not to scale." +
		" The boxes magnify parts of it, and give each fitted exponent under the claimed growth." +
		" Where several series measure one growth, the one that reaches the largest n is shown.")
	tails := all.Fitted().Where((*analysis.SeriesResult).AgainstN).Where(measuresATail).
		GroupBy(analysis.Problem, analysis.Param)
	for _, same := range tails {
		s := representative(same)
		place(s, s.LeadingText()+": "+s.Describe(analysis.Problem, analysis.Param)+", tail")
	}
	if len(tails) > 0 {
		caption += " A tail is the cost that one query in n reaches, which can grow while the mean stays constant."
	}
	return []Figure{{Name: "landscape", Caption: caption, Detail: len(claims) < minMainClasses, Figure: figure}}
}

// measuresAClass reports whether a series fits the exponent of a problem's own complexity.
func measuresAClass(s *analysis.SeriesResult) bool {
	return fitsOnLandscape(s) && s.Claim.Tight && !s.Claim.Expected && !s.OfTail()
}

func measuresATail(s *analysis.SeriesResult) bool { return fitsOnLandscape(s) && s.OfTail() }

func fitsOnLandscape(s *analysis.SeriesResult) bool {
	onScale := s.Theory() > 0 && s.Theory() <= 1
	if s.Claim.Polylog {
		onScale = s.Theory() >= 1 && s.Theory() <= maxLogPower
	}
	return onScale && s.OfProbes() && claimsAPower(s) && hasFit(s)
}

// counts gives the cost at the largest n of a series that claims a constant, and of
// one that claims log* n.
func counts(all analysis.Set) (list []plots.Count) {
	flat := all.Judged().Where((*analysis.SeriesResult).AgainstN).Where(func(s *analysis.SeriesResult) bool {
		countsProbes := s.Measure.Quantity() == record.Probes && s.Model == sim.Volume
		return countsProbes && claimsAPower(s) && s.Claim.Polylog && s.Theory() == 0 && hasFit(s)
	})
	for _, same := range flat.ByClaim() {
		s := representative(same)
		class := markup.Text("constant")
		if s.Claim.LogStar {
			class = s.LeadingText()
		}
		label := class + ": " + s.Name(analysis.Problem) + markup.Sprintf(", %.3g probes", s.Largest().Mean)
		if s.OfMeans() {
			label += " on average"
		}
		if s.Claim.LogStar {
			label += markup.Sprintf(" at log* n = %v, as level as a constant", fit.LogStar(s.Largest().N))
		}
		outcome := s.Verdict.Outcome
		unconfirmed := outcome == fit.Disagrees || outcome == fit.Inconclusive && !s.Claim.LogStar
		list = append(list, plots.Count{Label: label.Plot(), Unconfirmed: unconfirmed})
	}
	return list
}
