package findings

import (
	"cmp"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// roundsAndProbes shows how far the probes can differ between problems that take the same rounds.
func roundsAndProbes(set analysis.Set) (text markup.Text) {
	probesOf := map[*analysis.SeriesResult]*analysis.SeriesResult{}
	var rounds analysis.Set
	for _, pair := range set.Pairs() {
		if pair.Rounds.Holds() && pair.Probes.Holds() && pair.Rounds.Claim.Tight && pair.Probes.Claim.Tight {
			rounds = append(rounds, pair.Rounds)
			probesOf[pair.Rounds] = pair.Probes
		}
	}
	byProbes := func(a, b *analysis.SeriesResult) int { return cmp.Compare(probesOf[a].Theory(), probesOf[b].Theory()) }
	widest := 0.0
	for _, same := range rounds.ByClaim() {
		least, most := probesOf[slices.MinFunc(same, byProbes)], probesOf[slices.MaxFunc(same, byProbes)]
		if most.Theory()-least.Theory() > widest {
			widest = most.Theory() - least.Theory()
			text = "The rounds do not determine the probes: where the rounds grow as " + same[0].LeadingText() +
				", the probes range from " + least.LeadingText() + " to " + most.LeadingText() + "."
		}
	}
	return text
}

// equalTrees says how far apart the costs of trees are that share a value, and so an exponent.
func equalTrees(set analysis.Set) markup.Text {
	held := set.Trees().Where(func(s *analysis.SeriesResult) bool { return s.Holds() && s.Claim.Tight })
	widest := 0.0
	for _, same := range held.GroupBy(analysis.Problem, analysis.Value, analysis.Family, analysis.Solver) {
		if !same.Varies(analysis.Param) {
			continue
		}
		var constants []float64
		for _, s := range same {
			constants = append(constants, s.Constant(func(z analysis.Size) float64 { return z.Probes }))
		}
		widest = max(widest, slices.Max(constants)/slices.Min(constants))
	}
	if widest == 0 {
		return ""
	}
	return "For trees of one value, the probes grow as the same power of n, and differ by a factor of up to " +
		markup.Sprintf("%.1f.", widest)
}

// logFactors counts which power of log n the worst case has, on the trees where the two
// candidates differ.
func logFactors(set analysis.Set) markup.Text {
	differ := set.HiddenLogs().Where(func(s *analysis.SeriesResult) bool { return s.RightTurns() != s.Tree.Depth() })
	count := func(answer analysis.LogAnswer) int {
		return len(differ.Where(func(s *analysis.SeriesResult) bool { return s.LogAnswer() == answer }))
	}
	if count(analysis.Undecided) == len(differ) {
		return ""
	}
	var found []markup.Text
	for _, each := range []struct {
		answer analysis.LogAnswer
		text   markup.Text
	}{
		{analysis.TurnsOnly, "matches the smaller"},
		{analysis.DepthOnly, "matches the larger"},
		{analysis.NoPower, "matches neither"},
		{analysis.Undecided, "is undecided"},
	} {
		if count(each.answer) > 0 {
			found = append(found, each.text+" on "+markup.Count(count(each.answer), "tree"))
		}
	}
	return "The worst case has a factor log^e n, where the paper allows e to be the depth of T, and a sharper" +
		" bound only its number of right turns. Where the two differ, the measured e " +
		markup.List("and", found...) + "."
}
