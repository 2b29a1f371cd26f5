package audit

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/problem/script"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/sim"
)

const (
	// falseAlarm is the chance that one test convicts a solver that fails on exactly 1/n of
	// the tapes, which is the most that the model allows.
	falseAlarm = 1e-4
	// mostInstances bounds the instances of one audit, on any of which a first fault may fall.
	mostInstances = 1000
	// certainSize is the n from which a single fault convicts.
	certainSize = mostInstances / falseAlarm

	// A fault is tried on up to mostTapes further tapes, but is dropped if it has not come
	// again within vainTapes.
	mostTapes, vainTapes = 48, 16
)

// tooFrequent reports whether a fault on n vertices, with its repeats on some further tapes,
// is beyond the bad luck of a correct solver. It takes the union bound over the choices of
// the tapes that fail.
func tooFrequent(n *big.Int, repeats, tapes int) bool {
	size, _ := n.Float64()
	chance := math.Min(1, mostInstances/size)
	for i := range repeats {
		chance *= float64(tapes-i) / float64(i+1) / size
	}
	return chance <= falseAlarm
}

// judge decides what the fault of an examination shows, and convicts the solver or takes a note.
func (a *auditor) judge(e *examination) {
	s, f := e.specimen, e.fault
	rearranged := s.identifiers != record.OriginalIDs
	switch {
	case a.task.Model == sim.LCA && errors.Is(f.err, sim.ErrNoVertex) && !numberedFromOne(s):
		// With far probes it is usual to take the vertices to be 1 to n, and the oracle
		// gives no way to ask whether one exists.
	case rearranged && s.source.mayPromise, a.indexesByIdentifier(s, f):
		if !f.unfinished && !a.guilty {
			a.note("The solver fails on %s and reordered ports: %v. "+
				"That is no fault if the family's own numbering is part of the problem.", s.where(), f)
		}
	case f.err != nil && (s.padded() || s.Size.Cmp(maxSize(a.reach, big.NewInt(maxWhole))) > 0):
		a.ceiling = maxSize(a.reach, minSize(a.ceiling, new(big.Int).Sqrt(s.Size)))
	case f.unfinished:
		a.judgeUnfinished(s, f)
	case a.guilty:
		a.convict(s, f, 1, 1)
	default:
		a.confirm(e)
	}
}

// indexesByIdentifier reports whether a fault may only show that a solver takes identifiers to be
// at most n, as a list of n entries does. A user's problem may promise that.
func (a *auditor) indexesByIdentifier(s specimen, f *fault) bool {
	aboveN := s.identifiers == record.SparseIDs || s.identifiers == record.WideIDs
	return aboveN && f.err != nil && !a.task.Problem.BuiltIn()
}

func numberedFromOne(s specimen) bool {
	return !s.padded() && s.identifiers != record.SparseIDs
}

// confirm repeats an examination on other tapes, until its fault has come too often.
func (a *auditor) confirm(e *examination) {
	s, f := e.specimen, e.fault
	before := a.spent
	defer a.refund(before)
	vertices := slices.Concat([]sim.ID{f.vertex}, e.checked, s.IDs)
	repeats, tapes := 0, 0
	for !tooFrequent(s.Size, repeats, tapes) {
		hopeless := tapes == mostTapes || tapes == vainTapes && repeats == 0
		if hopeless || a.over() || a.retried+a.spent-before > a.prices.budget {
			a.confirmPadded(s, f, 1+repeats, 1+tapes)
			return
		}
		again := a.examine(s.on(a.nextSeed()), a.prices.budget/vainTapes)
		again.checkAll(vertices)
		tapes++
		if again.fault != nil && !again.fault.unfinished {
			repeats++
		}
	}
	a.convict(s, f, 1+repeats, 1+tapes)
}

// refund books the work since an earlier total as that of following up faults, so that no stage
// loses its budget to it.
func (a *auditor) refund(earlier work) {
	a.retried += a.spent - earlier
	a.spent = earlier
}

// confirmPadded gives a rare fault its last test: whether the solver still makes it when told
// an n at which no fault is allowed. If not, it is left as a note.
func (a *auditor) confirmPadded(s specimen, f *fault, failures, tapes int) {
	if a.anyGraph && s.IDs != nil && f.err == nil && tooFrequent(a.ceiling, 0, 0) {
		padded := s.told(a.ceiling)
		if again := a.repeat(padded, f, nil); again != nil {
			a.convict(padded, again, 1, 1)
			return
		}
	}
	a.note("The solver failed on %d of %d tapes on %s: %v. A correct solver may fail on 1 tape in %s, "+
		"so this does not prove it wrong.", failures, tapes, s.where(), f, size.Short(s.Size))
}

// repeat checks the fault's vertex on another specimen, and then some more vertices. It returns
// the first fault if that is like the one given.
func (a *auditor) repeat(s specimen, f *fault, more []sim.ID) *fault {
	allowance := a.prices.budget / 4
	if f.unfinished {
		allowance = a.prices.budget / 100
	}
	e := a.examine(s, allowance)
	var v sim.Vertex
	if readable(s.Graph, f.vertex, &v) {
		more = slices.Concat([]sim.ID{f.vertex}, more)
	}
	e.checkAll(more)
	if !f.like(e.fault) {
		return nil
	}
	return e.fault
}

// loopSize is the most vertices on which a script that reaches its limits is called wrong.
const loopSize = 64

// judgeUnfinished tells an endless loop from a costly query. A loop is still endless on the
// smallest graph on which the query runs long, while a costly query then ends soon after.
func (a *auditor) judgeUnfinished(s specimen, f *fault) {
	switch {
	case a.prices.author == usersGo:
		a.note("A query on %s kept reading the same few vertices, and was stopped. "+
			"The solver may be in an endless loop there.", s.where())
		return
	case a.prices.author == builtIn || a.loopTested || s.IDs == nil:
		return
	}
	a.loopTested = true
	defer a.refund(a.spent)
	least := a.shrink(s, f, a.prices.budget/3)
	if len(least.IDs) > loopSize || least.padded() || !a.replayable(least) {
		return
	}
	if _, final := a.replay(least); final != nil && errors.Is(final.err, script.ErrLimit) {
		least.fault = final
		a.result.Counterexample = a.describe(least, nil, s.origin(1, 1))
	}
}

// convict records a counterexample, from a specimen on which the solver failed on some of the tapes.
func (a *auditor) convict(s specimen, f *fault, failures, tapes int) {
	least := a.shrink(s, f, a.prices.budget)
	if least.records == nil && !s.source.builtIn {
		a.note("Something fails on %s: %v. No graph could be copied from there, so the fault may be the family's.",
			s.where(), f)
		return
	}
	labels, final := a.replay(least)
	if final == nil {
		least.unseeded = true // no command shows it, as when queries share state
	} else {
		least.fault = final
	}
	a.result.Counterexample = a.describe(least, labels, s.origin(failures, tapes))
}

func (s specimen) origin(failures, tapes int) record.Origin {
	return record.Origin{
		Family: s.source.name + s.remark, Vertices: s.Size.String(), Identifiers: s.identifiers,
		Padded: s.padded(), Failures: failures, Tapes: tapes,
	}
}
