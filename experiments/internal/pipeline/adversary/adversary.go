// Package adversary builds small graphs on which a solver is slow. It treats the solver as
// a black box, and sees only which vertices a query reads.
//
// Its main device is the one of the field's lower bounds: the graph is decided while the
// query runs. A vertex gets its children when it is first read, so the graph goes on
// wherever the solver looks, and ends only where it did not (draft.go). That makes any
// deterministic walk linear, whatever rule steers it. A plan says how vertices branch
// (shape.go), and which identifiers and inputs they get (labels.go). Identifiers may be put
// in an order that is learned from the solver (order.go), or mended one at a time where the
// query stopped (repair.go). The search tries plans at rising sizes (search.go).
//
// An adversary may not know the random tape. So a graph is built on one tape, compared with
// its rivals on a few others, and measured on yet others. What it gains against a
// randomized solver by luck then vanishes, and what it gains against a rule stays.
package adversary

import (
	"context"
	"math/big"
	"sync"

	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// An Adversary is a pure function of its exported fields. Goroutines may share one, and
// then share its work.
type Adversary struct {
	Task solving.Task
	// Families show the adversary what the problem's graphs look like, and set the cost
	// that it has to beat. The first is the problem's default.
	Families []Family
	Measure  record.Measure
	Seed     uint64
	// Scripted says that the solver is a script. Those are about 30 times slower, so the
	// plans that take many queries end at smaller sizes.
	Scripted bool

	mutex   sync.Mutex
	results map[int]*result // at the sizes of an attack
}

// A Family is one of the problem's families, with a value for each option.
type Family struct {
	lab.Family
	Values lab.Options
}

// An attack has the sizes smallestSize, smallestSize·sizeStep and so on.
const (
	smallestSize = 1 << 6
	// The search begins at firstSize, the least at which a linear cost stands out from a logarithm.
	firstSize = 1 << 8
	sizeStep  = 4
	// usualSize is as far as it goes against a solver that it cannot make linear. It is also
	// the largest graph that is saved, in a file of under a megabyte.
	usualSize = 1 << 12
	// confirmingSize is the least size at which a linear cost ends an attack. A solver that
	// always reads a few thousand vertices has levelled off by then.
	confirmingSize = 1 << 14
	// MaxSize is the largest graph. A script reads it in about a second.
	MaxSize = 1 << 18
)

// Attack builds and measures a graph at each size, for as long as a larger one could say
// more about the claim. It also returns the graph of the point [record.Attack.Saved], or nil
// if there are no points. The only error is the context's.
func (a *Adversary) Attack(ctx context.Context, claim record.Claim) (record.Attack, *families.Instance, error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	var attack record.Attack
	var saved *families.Instance
	for n := smallestSize; n <= usualSize || worthGoingOn(attack, claim, n); n *= sizeStep {
		found := a.resultAt(ctx, n)
		if found.graph == nil && n == smallestSize {
			continue // a family that is copied may have no instance this small
		}
		if found.graph == nil {
			attack.Stopped = found.stopped
			break
		}
		point, err := a.measure(ctx, found, n)
		if err != nil {
			attack.Stopped = failure(n, err)
			break
		}
		if n <= usualSize && (saved == nil || point.Cost >= attack.Points[attack.Saved].Cost) {
			attack.Saved = len(attack.Points)
			saved = found.graph.instance()
		}
		attack.Points = append(attack.Points, point)
	}
	if ctx.Err() != nil {
		return record.Attack{}, nil, ctx.Err()
	}
	return attack, saved, nil
}

// worthGoingOn reports whether a graph of the next size, n, could add to the attack.
func worthGoingOn(attack record.Attack, claim record.Claim, n int) bool {
	// The cost may fall behind n for one step, where another plan takes the lead.
	last := attack.Largest()
	linear := attack.IsLinear() || last.Cost >= enoughShare*float64(last.Vertices)
	if n > MaxSize || !linear || !claim.IsSublinear() {
		return false
	}
	if n <= confirmingSize {
		return true
	}
	settled := last.Cost >= record.FarAbove*claim.BoundAt(float64(last.Vertices))
	couldRefute := MaxSize >= record.WellAbove*claim.BoundAt(MaxSize)
	return couldRefute && !settled
}

// Build returns the costliest graph that the adversary finds with at most n vertices. Its root
// is the query to ask, and goroutines may share it. It is nil if n is too large, or if
// the smaller graphs show that there is nothing to gain. The only error is the context's.
func (a *Adversary) Build(ctx context.Context, ceiling *big.Int) (*families.Instance, error) {
	if ceiling.Cmp(big.NewInt(MaxSize)) > 0 {
		return nil, nil
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	found := a.resultAt(ctx, int(ceiling.Int64()))
	if found.graph == nil || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return found.graph.instance(), nil
}

// resultAt searches at n vertices, starting from what the next smaller size of an attack
// has shown. If the context ends, the result means nothing and is not kept.
func (a *Adversary) resultAt(ctx context.Context, n int) *result {
	if known, ok := a.results[n]; ok {
		return known
	}
	below := firstSize
	for below*sizeStep < n {
		below *= sizeStep
	}
	s := &search{Adversary: a, tester: a.newTester(ctx), n: n}
	var found *result
	if n == firstSize {
		found = s.first()
	} else {
		found = s.after(a.resultAt(ctx, below))
	}
	if ctx.Err() == nil && isAttackSize(n) {
		if a.results == nil {
			a.results = map[int]*result{}
		}
		a.results[n] = found
	}
	return found
}

func isAttackSize(n int) bool {
	size := smallestSize
	for size < n {
		size *= sizeStep
	}
	return size == n
}

// draw returns an instance of a family, or nil if it has none under the ceiling.
func (a *Adversary) draw(f Family, ceiling *big.Int) *families.Instance {
	setting := lab.Setting{Param: a.Task.Param, N: ceiling, Options: f.Values}
	in, _ := solving.Draw(f.Family, setting, sim.NewTape(a.Seed, "adversary|instance"))
	return in
}
