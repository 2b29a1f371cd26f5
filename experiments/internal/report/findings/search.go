package findings

import (
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// attacks says what the adversary built, where that matters: against a claim that does not hold,
// or if it attacked only one series. The page's table has the others.
func attacks(set analysis.Set) (statements []Statement) {
	attacked := set.Where((*analysis.SeriesResult).HasBuiltGraph)
	for _, s := range attacked {
		if len(statements) == maxOthers || s.Holds() && len(attacked) > 1 {
			continue
		}
		point := s.Attack.Points[s.Attack.Saved]
		statement := Statement{Text: attackText(s, point)}
		if s.Attack.File != "" {
			statement.Evidence = "The graph is in " + markup.Of(s.Attack.File) + "."
			statement.Command = s.Attack.Command
		}
		statements = append(statements, statement)
	}
	return statements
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
	if s.Attack.Stopped != "" {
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
