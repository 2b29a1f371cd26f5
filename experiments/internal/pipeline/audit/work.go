package audit

import (
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// work is an amount of computing, in about the nanoseconds that it takes on the machine of
// docs/performance.md. It is worked out from counts, and never read from a clock.
type work int64

const (
	microsecond work = 1000
	millisecond work = 1000 * microsecond
)

// An author is where a solver comes from.
type author int

const (
	builtIn author = iota
	usersGo
	usersScript
)

// prices are the budget of one kind of solver, and what it is charged.
type prices struct {
	author author
	budget work // for finding a fault; confirming one and shrinking it may each take as much again
	call   work // to the oracle
	query  work // beside its calls
	check  work // at one vertex, beside the queries
}

var (
	// The built-in solvers meet far more graphs in this module's tests, and an experiment
	// may have dozens of them.
	builtInPrices = prices{
		author: builtIn, budget: 60 * millisecond, call: 40, query: 400, check: 400,
	}
	goPrices = prices{
		author: usersGo, budget: 800 * millisecond, call: 100, query: 4 * microsecond, check: microsecond,
	}
	scriptPrices = prices{
		author: usersScript, budget: 2300 * millisecond, call: 200, query: 2 * microsecond, check: 2 * microsecond,
	}
)

const (
	stepPrice       work = 30                // one step of a script
	scriptReadPrice work = 30 * microsecond  // one vertex of a family that is a script
	drawPrice       work = 100 * microsecond // an instance, and the solver's set-up for it
	treeDrawPrice   work = 2 * microsecond   // more, for each node of a problem's tree and each bit of n
	storePrice      work = 400               // a vertex, or one end of an edge, read and renumbered
	// implicitPrice is what a call costs besides, on a graph that is worked out as it is read.
	implicitPrice work = 100
	// neighborPrice is the same for each neighbour in an ordinary graph, where each is a permutation away.
	neighborPrice work = 400
)

// callPrice returns the work of one oracle call on a specimen.
func (a *auditor) callPrice(s specimen) work {
	if s.IDs != nil {
		return a.prices.call
	}
	read := implicitPrice
	if a.task.Problem.Graphs != lab.OwnGraphs {
		read += neighborPrice * work(s.MaxDegree)
	}
	return a.prices.call + max(read, s.source.readPrice)
}

// queryPrice returns the work of a query that has run.
func (a *auditor) queryPrice(s specimen, cost sim.Cost) work {
	return a.prices.query + work(cost.Calls)*a.callPrice(s) + work(cost.Steps)*stepPrice
}

// callsWithin returns about how many calls a query can make for some work.
func (a *auditor) callsWithin(s specimen, allowance work) uint64 {
	const usualSteps = 20 // of a script, for each call
	price := a.callPrice(s)
	if a.prices.author == usersScript {
		price += usualSteps * stepPrice
	}
	return uint64(max(1, allowance/price))
}
