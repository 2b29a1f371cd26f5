package catalog

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/lab"
)

// A config may name any of a problem's families. This file says which of them may be
// used without being named.

// BuiltIn reports whether the problem is one of lcalab's own, and not a user's.
func (p *Problem) BuiltIn() bool { return p.builtIn }

// BuiltInSolver reports the same of one of the problem's solvers.
func (p *Problem) BuiltInSolver(name string) bool { return !p.usersSolvers[name] }

// BuiltInFamily reports the same of one of the problem's families. The ordinary families
// are built in, whoever's problem has them.
func (p *Problem) BuiltInFamily(name string) bool { return !p.usersFamilies[name] }

// AuditFamilies returns the families on which a solver must be correct, whether or not
// a sweep names them. For a built-in problem these are the [Problem.SearchFamilies]. A
// user's problem may have no solution on an ordinary graph that it was given automatically,
// such as a cycle, so only the families that were declared for it count. There may be none.
func (p *Problem) AuditFamilies(solver string) []lab.Family {
	if p.builtIn {
		return p.SearchFamilies(solver)
	}
	return p.familiesWithout(func(f lab.Family) bool { return p.automatic[f.Name] })
}

// SearchFamilies returns the families among which the family worst looks for the
// costliest for a solver. That is all of them, except for the built-in trees where the
// solver's author may not have expected trees.
func (p *Problem) SearchFamilies(solver string) []lab.Family {
	return p.familiesWithout(func(f lab.Family) bool {
		return p.automatic[f.Name] && hasFamily(treeFamilies, f.Name) && !p.expectsTrees(solver)
	})
}

// expectsTrees reports whether a solver is known to be meant for trees. Earlier releases
// had no trees, and what was written against them must give the same results. So a user's
// problem is not known to be, and nor is a user's solver for two-colouring, which those
// releases posed on paths and even cycles alone.
func (p *Problem) expectsTrees(solver string) bool {
	return p.builtIn && (p.Graphs == lab.AnyGraph || p.BuiltInSolver(solver))
}

func (p *Problem) familiesWithout(excluded func(lab.Family) bool) []lab.Family {
	return slices.DeleteFunc(slices.Clone(p.Families), excluded)
}
