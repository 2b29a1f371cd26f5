// Package audit checks a solver's labels before it is timed, and shrinks an instance that
// it gets wrong. docs/audit.md describes the method for users.
//
// A [Plan] lists the families that may be used. [Plan.Run] then examines instances of them
// in four stages: small ones side by side, whole ones under several numberings, huge ones
// along the trail of a query, and small ones in a graph that is huge only in its n. A fault
// convicts the solver once it is too frequent for one that fails on 1/n of the tapes.
//
// Work is counted, and not timed, so an audit gives the same result on every machine, unless it
// says that it was cut short.
package audit

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// An audit is cut short if its solver is far slower than the counted work suggests, as when it
// waits for another program. That is once it has taken a headStart more than mostSlowdown times
// its work, which a busy machine does not reach.
const (
	headStart    = 5 * time.Second
	mostSlowdown = 100
)

// An auditor is one audit under way.
type auditor struct {
	*Plan
	ctx    context.Context
	cut    func() // ends ctx
	began  time.Time
	result record.Audit

	spent   work   // on all else so far
	retried work   // on following up faults that did not convict
	seed    uint64 // of the latest instance and tape
	// ceiling is the largest n that the solver may be told. It falls when the solver breaks
	// down at a size that no sweep asks for.
	ceiling *big.Int
	// guilty is set where a timed trial has failed already, so that any fault will do.
	guilty     bool
	loopTested bool            // an unfinished query was followed up, which is too costly to do twice
	noted      map[string]bool // the formats of the notes so far
}

// Run audits the solver. Its only error is the context's.
func (p *Plan) Run(ctx context.Context) (record.Audit, error) {
	return p.run(ctx, (*auditor).runStages)
}

func (p *Plan) run(ctx context.Context, body func(*auditor)) (record.Audit, error) {
	limited, cancel := context.WithCancel(ctx)
	defer cancel()
	const seeds = 1_000_000 // few enough digits to type
	a := &auditor{Plan: p, ctx: limited, cut: cancel, began: time.Now(), ceiling: p.largestTold}
	a.noted = map[string]bool{}
	a.seed = sim.NewTape(p.seed, "audit").Word(sim.ID{}, 0) % seeds
	body(a)
	if a.result.Convicts() {
		a.result.Notes = nil // the doubts are settled
	} else if limited.Err() != nil {
		a.result.CutShort = true
		a.note("The audit was cut short after %s, because the solver is slow.", phrase.Count(a.result.Labels, "label"))
	}
	return a.result, ctx.Err()
}

// runStages gives each stage its percentage of the budget. What they leave goes to more whole instances.
func (a *auditor) runStages() {
	percent := a.prices.budget / 100
	a.checkSideBySide(12 * percent)
	whole, large := 45*percent, 35*percent
	if a.task.Problem.Graphs == lab.OwnGraphs { // their queries go further as n grows
		whole, large = 25*percent, 55*percent
	}
	a.checkWhole(whole)
	a.checkLarge(large)
	a.checkPadded(8 * percent)
	if left := a.prices.budget - a.spent; left > 10*percent {
		a.checkWhole(left)
	}
}

// watchPace cuts the audit short if it has fallen far behind its work.
func (a *auditor) watchPace() {
	if time.Since(a.began) > headStart+mostSlowdown*time.Duration(a.spent+a.retried) {
		a.cut()
	}
}

// over reports whether there is nothing left to do.
func (a *auditor) over() bool { return a.result.Convicts() || a.ctx.Err() != nil }

func (a *auditor) nextSeed() uint64 {
	a.seed++
	return a.seed
}

// note adds a sentence to the result, unless it has one of the same format.
func (a *auditor) note(format string, args ...any) {
	if !a.noted[format] {
		a.noted[format] = true
		a.result.Notes = append(a.result.Notes, fmt.Sprintf(format, args...))
	}
}

// A specimen is an instance with a tape. Its Size is what the solver is told, which exceeds
// the number of its IDs if it is padded with vertices that have no edges.
type specimen struct {
	*families.Instance
	tape     sim.Tape
	seed     uint64 // gives the tape, unless that is a timed trial's
	unseeded bool

	source      *source
	identifiers record.Identifiers
	remark      string // on what was done to the family's instance
}

// on returns the specimen with the tape of a seed.
func (s specimen) on(seed uint64) specimen {
	s.tape = solving.SolverTape(seed)
	s.seed = seed
	s.unseeded = false
	return s
}

// told returns the specimen with another size for the solver to be told.
func (s specimen) told(n *big.Int) specimen {
	resized := *s.Instance
	resized.Size = n
	s.Instance = &resized
	return s
}

func (s specimen) padded() bool {
	return s.IDs != nil && s.Size.Cmp(big.NewInt(int64(len(s.IDs)))) > 0
}

// where names the specimen in a sentence.
func (s specimen) where() string {
	return fmt.Sprintf("%s with n = %s and %s identifiers", s.source.name, size.Short(s.Size), s.identifiers)
}

// try checks some vertices of a specimen within an allowance, and follows up a fault.
// It returns the examination, which has ended.
func (a *auditor) try(s specimen, vertices []sim.ID, allowance work) *examination {
	e := a.examine(s, allowance)
	e.checkAll(vertices)
	a.conclude(e)
	return e
}

// conclude adds an examination to the result, and follows up its fault.
func (a *auditor) conclude(e *examination) {
	if len(e.checked) > 0 || e.fault != nil {
		a.count(e)
	}
	if e.fault != nil && !a.over() {
		a.judge(e)
	}
}

func (a *auditor) count(e *examination) {
	r := &a.result
	r.Labels += len(e.checked)
	r.Instances++
	if !slices.Contains(r.Families, e.source.family.Name) {
		r.Families = append(r.Families, e.source.family.Name)
	}
	if !slices.Contains(r.Identifiers, e.identifiers) {
		r.Identifiers = append(r.Identifiers, e.identifiers)
	}
	r.PortsReordered = r.PortsReordered || e.identifiers != record.OriginalIDs
	if e.Size.Cmp(big.NewInt(int64(len(e.checked)))) == 0 {
		r.Whole++
		r.LargestWhole = larger(r.LargestWhole, e.Size)
	}
	if !e.padded() {
		r.Largest = larger(r.Largest, e.Size)
	}
}

// larger returns the larger of two sizes, in decimal. The first may be empty.
func larger(decimal string, n *big.Int) string {
	if known, ok := new(big.Int).SetString(decimal, 10); ok && known.Cmp(n) > 0 {
		return decimal
	}
	return n.String()
}
