package findings

import (
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// damagingAttacks says what the adversary built against the claims that do not hold.
func damagingAttacks(set analysis.Set) (statements []Statement) {
	for _, s := range set.Where((*analysis.SeriesResult).HasBuiltGraph) {
		damaging := s.IsRefuted() || s.Verdict.Cause == analysis.Adversary ||
			!s.Holds() && s.Attack.Largest().BeatsFamilies()
		if damaging && len(statements) < maxOthers {
			statements = append(statements, attack(s))
		}
	}
	return statements
}

// harmlessAttack says what the adversary built in vain, if it attacked only one series. Of several,
// the page's table tells.
func harmlessAttack(set analysis.Set) []Statement {
	attacked := set.Where((*analysis.SeriesResult).HasBuiltGraph)
	if len(attacked) != 1 || len(damagingAttacks(attacked)) > 0 {
		return nil
	}
	return []Statement{attack(attacked[0])}
}

func attack(s *analysis.SeriesResult) Statement {
	statement := Statement{Text: attackText(s, s.Attack.Points[s.Attack.Saved])}
	if s.Attack.File != "" {
		statement.Evidence = "The graph is in " + markup.Of(s.Attack.File) + "."
		statement.Command = s.Attack.Command
	}
	return statement
}

func attackText(s *analysis.SeriesResult, point record.AttackPoint) markup.Text {
	text := "Against the solver " + markup.Quoted(s.Name(analysis.Solver)) + " for " + problemText(analysis.Set{s}) +
		", an adversary built a graph of " + verticesText(float64(point.Vertices))
	if point.Graph != "" {
		text += " (" + markup.Of(point.Graph) + ")"
	}
	text += " on which a query takes " + amountText(s, point.Cost) + "."
	if point.FamilyCost > 0 {
		text += " At that size, the costliest of the families takes " + markup.Spoken(point.FamilyCost) + "."
	}
	if s.Attack.Stopped != "" && !s.IsRefuted() { // a refutation needs no larger graph
		text += " It built no larger graph: " + markup.Of(s.Attack.Stopped) + "."
	}
	return text
}

// unsearched warns that a claim that holds was tested only on the families that were named.
func unsearched(set analysis.Set) markup.Text {
	if len(set.Where((*analysis.SeriesResult).Holds)) == 0 || len(set.Where(isSearch)) > 0 {
		return ""
	}
	return "Other graphs may cost more: no search for a worst case (family: worst) was made."
}
