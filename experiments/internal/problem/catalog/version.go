package catalog

import (
	"regexp"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/sim/hc"
)

// SolverVersion returns the version under which the trials of a series are stored. It is
// the solver's own, and one more where Collect's allowance may give other counts than
// one with the tree's depth as its power of log n, under which older trials were run.
func (p *Problem) SolverVersion(s record.SeriesSpec) int {
	collects, usualOptions := p.runsCollect(s.Solver)
	param, err := p.ParseParam(s.Param)
	if !collects || err != nil || param.Tree.Depth() == hc.LogPower(param.Tree) {
		return s.Solver.Version // a good tree with as many right turns as its depth has no left child at all
	}
	if p.Name == "hc" && s.Family.Name == "hard" && usualOptions {
		return s.Solver.Version // neither allowance runs out: see TestNoAllowanceRunsOutOnHard in sim/hc
	}
	return s.Solver.Version + 1
}

// hcOptionName finds the options of HC's solvers in a script.
var hcOptionName = regexp.MustCompile(`\b(budget|sample)\b`)

// runsCollect reports whether a solver may run HC's Collect, and whether it then samples at
// the default rate and has at least the default allowance.
func (p *Problem) runsCollect(solver record.Choice) (collects, usualOptions bool) {
	if text, scripted := p.digests.solverTexts[solver.Name]; scripted {
		return mayCallSolvers(text), !hcOptionName.MatchString(text)
	}
	collects = p.Name == "hc" && (solver.Name == "lazy" || solver.Name == "paper")
	usualSample := solver.Options[sampleOption.Name] == sampleOption.Default
	return collects, usualSample && solver.Options[budgetOption.Name] >= budgetOption.Default
}
