package adversary

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/sim"
)

// A plan is a way to build a graph of any size.
type plan struct {
	shape     *shape
	numbering *numbering
	pattern   *inputPattern // nil for random inputs
}

func (p plan) String() string {
	text := p.shape.text + ", with " + p.numbering.text
	if p.pattern != nil {
		text += " and " + p.pattern.text
	}
	return text
}

// A costedPlan has the cost that its graph had at the last size at which it was tried.
type costedPlan struct {
	plan
	cost  float64
	calls uint64 // that one query made to the oracle
}

// A result is what the search found at one size.
type result struct {
	graph   *draft // the costliest, or nil
	stopped string // why there is none, unless there was nothing to gain
	// plans has the plan of that graph first, and then the others, the most promising first.
	plans []costedPlan
}

// isLinear reports whether the costliest graph has a query read a fixed share of it.
func (r *result) isLinear() bool {
	return r.graph != nil && r.plans[0].cost >= record.LinearShare*float64(len(r.graph.vertices))
}

// A search tries plans at one size.
type search struct {
	*Adversary
	*tester
	n int

	best    costedPlan
	graph   *draft // of the best plan
	tried   []costedPlan
	failure error // the first of the solver's
}

const (
	// A search ends once a query reads enoughShare of the graph. A binary tree that is grown
	// under a walk gives a half.
	enoughShare = 0.45
	// At any size but the first, no further plan is tried once the search has made usualCalls
	// calls to the oracle. It makes regainingCalls, a second of a script's, before an attack
	// concludes that a cost which was linear is so no longer.
	usualCalls     = 1 << 16
	regainingCalls = 1 << 19
	// comparisonTapes is the number of tapes on which the plans are compared.
	comparisonTapes = 4
	// A learned numbering may take scriptQueries short queries of a script, which is a second or
	// two. Above the usual sizes, a script's query may make scriptCallsPerVertex calls for each
	// vertex. A solver in Go is allowed goSpeed times as many of both.
	scriptCallsPerVertex = 16
	scriptQueries        = 1 << 15
	goSpeed              = 32
)

// first tries every plan, at the first size. A learned numbering is costly, so it is tried
// last, and is kept for larger sizes only if it makes the solver linear.
func (s *search) first() *result {
	shapes := s.shapes()
	plans := s.fixedPlans(shapes)
	for len(plans) > 0 && !s.hasEnough() {
		s.try(plans[0])
		plans = plans[1:]
	}
	for _, p := range s.learningPlans(shapes) {
		if !s.hasEnough() && !s.hasLearned() {
			s.try(p)
		}
	}
	var untried []costedPlan
	for _, p := range plans {
		untried = append(untried, costedPlan{plan: p})
	}
	return s.result(untried)
}

// fixedPlans returns the plans that learn nothing from the solver but where it looks.
func (s *search) fixedPlans(shapes []*shape) (plans []plan) {
	add := func(pattern *inputPattern, numberings ...*numbering) {
		for _, numbering := range numberings {
			for _, shape := range shapes {
				plans = append(plans, plan{shape, numbering, pattern})
			}
		}
	}
	add(nil, rising, falling)
	add(nil, sparseNumberings...)
	if !s.keepsInputs() {
		for _, pattern := range inputPatterns {
			add(pattern, rising, falling)
		}
	}
	return plans
}

// learningPlans returns the plans whose numbering is learned. An order of the identifiers is
// learned with all inputs equal, since a solver may rank by the input first.
func (s *search) learningPlans(shapes []*shape) (plans []plan) {
	for _, numbering := range learnedNumberings {
		patterns := []*inputPattern{allZeros, allOnes}
		if numbering.setsInputs || s.keepsInputs() {
			patterns = []*inputPattern{nil}
		}
		for _, pattern := range patterns {
			for _, shape := range shapes {
				if shape.narrow {
					plans = append(plans, plan{shape, numbering, pattern})
				}
			}
		}
	}
	return plans
}

// after tries the plans that did best at another size.
func (s *search) after(before *result) *result {
	if before.graph == nil || s.n > usualSize && !before.isLinear() {
		return &result{stopped: before.stopped}
	}
	if s.n < smallestSize {
		return &result{}
	}
	leader := before.plans[0]
	stopped := ""
	switch {
	case !s.affords(leader.numbering):
		stopped = fmt.Sprintf("it would take too many queries to number %d vertices", s.n)
	case s.n > usualSize && s.rereadsTooMuch(leader, len(before.graph.vertices)):
		stopped = fmt.Sprintf("the solver rereads so much that a query on %d vertices would take too long", s.n)
	default:
		s.try(leader.plan)
	}
	if s.failure != nil {
		stopped = failure(s.n, s.failure)
	}
	// If the plan that made the solver linear cannot go on, the cost of any other would pass for
	// a solver that has levelled off.
	if stopped != "" && before.isLinear() {
		return &result{stopped: stopped}
	}
	budget := uint64(usualCalls)
	if before.isLinear() && isAttackSize(s.n) {
		budget = regainingCalls
	}
	others := before.plans[1:]
	for len(others) > 0 && !s.hasEnough() && s.spent < budget {
		if others[0].numbering.queries == nil {
			s.try(others[0].plan)
		}
		others = others[1:]
	}
	return s.result(others)
}

func failure(n int, err error) string {
	return fmt.Sprintf("the solver failed on a graph of about %d vertices: %v", n, err)
}

func (s *search) hasEnough() bool {
	return s.best.cost >= enoughShare*float64(s.n) || s.ctx.Err() != nil
}

// hasLearned reports whether a learned numbering leads. Another would add little, at a high price.
func (s *search) hasLearned() bool { return s.graph != nil && s.best.numbering.queries != nil }

func (s *search) affords(numbering *numbering) bool {
	return numbering.queries == nil || numbering.queries(float64(s.n)) <= scriptQueries*s.speed()
}

// rereadsTooMuch reports whether a plan's query, on a graph of that size, made so many calls that
// their number is likely to grow as the square of the size.
func (s *search) rereadsTooMuch(p costedPlan, size int) bool {
	return float64(p.calls) > scriptCallsPerVertex*s.speed()*float64(size)
}

func (s *search) speed() float64 {
	if s.Scripted {
		return 1
	}
	return goSpeed
}

func (s *search) result(untried []costedPlan) *result {
	if s.graph == nil && s.failure != nil {
		return &result{stopped: failure(s.n, s.failure)}
	}
	slices.SortStableFunc(s.tried, func(a, b costedPlan) int { return cmp.Compare(b.cost, a.cost) })
	return &result{graph: s.graph, plans: slices.Concat(s.tried, untried)}
}

// try builds the graph of a plan, and keeps it if it is the costliest so far.
func (s *search) try(p plan) {
	d, cost, err := s.buildAndAsk(p)
	s.failure = cmp.Or(s.failure, err)
	if d == nil || err != nil {
		return
	}
	learnedInVain := p.numbering.queries != nil && cost < max(learnedGain*s.best.cost, learnedShare*float64(s.n))
	if learnedInVain && s.graph != nil {
		return
	}
	costed := costedPlan{p, cost, s.calls}
	if s.graph == nil || cost > s.best.cost {
		if !s.isPosed(p) {
			return
		}
		s.best, s.graph = costed, d
	}
	s.tried = append(s.tried, costed)
}

// A learned numbering must raise the cost by the factor learnedGain, and make a query read
// learnedShare of the graph.
const (
	learnedGain  = 1.5
	learnedShare = 1.0 / 8
)

// buildAndAsk returns the graph of a plan, or nil if it has none at this size, and the mean
// cost of the root's query on tapes other than the one that it was built on.
func (s *search) buildAndAsk(p plan) (d *draft, cost float64, err error) {
	defer solving.Catch(&err, "the family") // a copied one is read outside of queries too
	d = s.newDraft(p)
	if d == nil || !p.numbering.arrange(s.tester, d) {
		return nil, 0, nil
	}
	s.build(d)
	asked := query{graph: d, facts: d.actual(), at: d.root()}
	costs, err := s.askOnTapes(asked, s.Measure.Quantity(), s.tapes[1+scoreTapes:])
	return d, mean(costs), err
}

// newDraft returns a draft with the identifiers 1 to n, or nil if the plan copies a family that
// has no instance of this size.
func (s *search) newDraft(p plan) *draft {
	d := &draft{shape: p.shape, ceiling: s.n}
	if p.shape.copied != nil {
		d.original = s.draw(*p.shape.copied, big.NewInt(int64(s.n)))
		if d.original == nil {
			return nil
		}
		d.ceiling = int(d.original.Size.Int64())
	}
	d.labels = labels{pattern: p.pattern, keepsInputs: s.keepsInputs()}
	inputs := sim.NewTape(s.Seed, "adversary|inputs")
	for i := range uint64(d.ceiling) {
		d.labels.ids = append(d.labels.ids, i+1)
		d.labels.bits = append(d.labels.bits, sim.Bit(inputs.Word(sim.NewID(i), 0)&1))
	}
	return d
}

// isPosed reports whether the problem seems to be posed on the graphs of a plan. A built-in one
// is. A user's may have no solution there, so the solver must label a small one correctly.
func (s *search) isPosed(p plan) bool {
	if s.Task.Problem.BuiltIn() {
		return true
	}
	small := &search{Adversary: s.Adversary, tester: s.newTester(s.ctx), n: smallestSize}
	if p.shape.copied != nil {
		small.n = min(s.n, firstSize) // its family may have no smaller instance
	}
	d, _, err := small.buildAndAsk(p)
	if d == nil || err != nil {
		return err == nil
	}
	in := d.instance()
	labels, err := s.Task.Label(s.ctx, in, s.tapes[1])
	if err != nil {
		return false
	}
	broken, err := solving.Check(s.Task.Problem.Checker(s.Task.Param), in, labels.At)
	wrong := func(v solving.Violation) bool { return v.Constraint != s.Task.Problem.Decline }
	return err == nil && !slices.ContainsFunc(broken, wrong)
}
