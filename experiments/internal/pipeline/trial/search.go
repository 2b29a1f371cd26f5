package trial

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"sort"
	"sync"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/worst"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// searches is what a series of the family worst has worked out.
type searches struct {
	begun       sync.Map      // of *worst.Search, by searchKey
	adversaries sync.Map      // of *adversary.Adversary, by seed
	pilot       []worst.Point // see [Runner.Calibrate]
}

type searchKey struct {
	seed uint64
	caps record.Caps
}

// Searches reports whether the series' family is a search over all the others.
func (r *Runner) Searches() bool { return r.searches != nil }

func (r *Runner) bindSearch() error {
	r.searches = new(searches)
	switch {
	case r.task.Solver.Informed != nil:
		return fmt.Errorf(
			"%s answers only the root of a family with a planted bit, so it has no worst case to search for",
			r.task.Solver.Name)
	case r.series.Budget != "":
		return errors.New("a budget would hide the cost that the family worst searches for; remove one of the two")
	}
	return nil
}

func (r *Runner) searchFamilies() []lab.Family {
	return r.task.Problem.SearchSpace(r.task.Solver.Name)
}

func (r *Runner) isScripted() bool { return r.series.Solver.Digest != "" }

// ProbePrice returns how many times fewer probes than usual the default sizes should aim for.
// It is above 1 for a script under a search, which runs far more queries than its trials have.
func (r *Runner) ProbePrice() float64 {
	if r.Searches() && r.isScripted() {
		return worst.ScriptPrice
	}
	return 1
}

// searchSize returns the ceiling itself, if any family can meet it. Their true
// sizes differ, so the series is the worst case among at most n vertices.
func (r *Runner) searchSize(ceiling *big.Int) (*big.Int, error) {
	var first error
	for _, f := range r.searchFamilies() {
		_, err := r.on(worst.Candidate{Family: f, Options: catalog.Defaults(f.Options)}).Size(ceiling)
		switch {
		case err != nil:
			first = cmp.Or(first, err)
		case r.series.Queries == record.AllQueries && ceiling.Cmp(big.NewInt(record.MaxLabelled)) > 0:
			return ceiling, errTooManyLabels
		default:
			return ceiling, nil
		}
	}
	return ceiling, first
}

// on returns the runner with a candidate in place of the search.
func (r *Runner) on(c worst.Candidate) *Runner {
	series := r.series
	series.Family = record.Choice{Name: c.Family.Name, Options: c.Options}
	return &Runner{series: series, task: r.task, family: c.Family}
}

func (r *Runner) search(seed uint64, caps record.Caps) *worst.Search {
	s, _ := r.begun.LoadOrStore(searchKey{seed, caps}, &worst.Search{
		Families: r.searchFamilies(), Scripted: r.isScripted(), Param: r.task.Param,
		Probes: r.series.Family.Options["probes"], Tape: sim.NewTape(seed, "search"),
		Run: func(ctx context.Context, test worst.Test) (worst.Outcome, error) {
			return r.test(ctx, seed, caps, test)
		},
		Built: func(ctx context.Context, n *big.Int) ([]worst.Candidate, error) {
			return r.builtCandidates(ctx, seed, n)
		},
	})
	return s.(*worst.Search)
}

// A pilot ends at pilotShare of the probes that the sweep aims for. Its queries are capped at
// those probes, with some to spare so that a tiny aim leaves the smallest size measurable.
const (
	pilotShare     = 1.0 / 16
	maxPilotProbes = 1 << 30
	spareProbes    = 1 << 10
	pilotBytes     = 1 << 30
)

// pilotSeed is the seed of every run that serves to choose sizes.
const pilotSeed = 0

// slopeSteps rounds the pilot's slope, so that the last bits of a logarithm, which differ
// between machines, cannot change a size.
const slopeSteps = 64

// Calibrate makes [Runner.Estimate] follow a pilot run, if the series is a search. No
// formula knows how a new solver breaks. The pilot stops well short of the probes
// given, and has its own seed, so sizes are the same for every seed and machine.
func (r *Runner) Calibrate(probes float64) {
	if r.Searches() {
		probes = min(probes, maxPilotProbes)
		caps := record.Caps{Probes: uint64(probes) + spareProbes, Bytes: pilotBytes}
		r.pilot = r.search(pilotSeed, caps).Pilot(context.Background(), probes*pilotShare)
	}
}

// piloted returns the probes of the costliest query on the line through the two
// nearest points of the pilot, in logarithms. It returns 0 if there was no pilot.
func (r *Runner) piloted(n float64) float64 {
	if !r.Searches() || len(r.pilot) == 0 {
		return 0
	}
	i := min(sort.Search(len(r.pilot), func(i int) bool { return r.pilot[i].N >= n }), len(r.pilot)-1)
	near := r.pilot[i]
	slope := 1.0
	if i > 0 {
		before := r.pilot[i-1]
		slope = math.Round(slopeSteps*math.Log(near.Probes/before.Probes)/math.Log(near.N/before.N)) / slopeSteps
	}
	return near.Probes * math.Pow(n/near.N, min(max(slope, 0), 1))
}

// A finding is a trial of a search that went wrong.
type finding struct {
	status record.Status
	detail string
}

func (f *finding) Error() string { return f.detail }

// declineTapes is the number of tapes in a row on which a solver must decline one
// candidate, for that to be more than the bad luck that the theory allows.
const declineTapes = 4

// test runs a trial for the search, on tapes that no stored trial has.
func (r *Runner) test(
	ctx context.Context, seed uint64, caps record.Caps, test worst.Test,
) (o worst.Outcome, err error) {
	candidate := r.on(test.Candidate)
	for attempt := range declineTapes {
		t := candidate.newRun(ctx, caps, test.N, 1) // not one of the trials that check a sample
		t.samplesOnly = test.Scope == worst.SamplesOnly
		name := fmt.Sprint("search|", test.N, test.Number, attempt)
		if err := t.measure(seed, name); err != nil || t.instance == nil {
			return worst.Outcome{NoInstance: true}, err
		}
		if test.Family.Name == record.Built && t.result.Status == record.Failed {
			// The graph is too deep for the solver's recursion, say. That makes it slow, and not wrong.
			return worst.Outcome{NoInstance: true}, nil
		}
		o = worst.Outcome{
			Cost: t.result.Value(r.series.Measure), MostProbes: float64(t.result.Probes), Spent: o.Spent + t.spent,
		}
		if t.result.Status != record.OK {
			detail := fmt.Sprintf("in the search, at n = %v: %s", t.instance.Size, t.result.Detail)
			o.Finding = &finding{t.result.Status, detail}
		}
		if t.result.Status != record.Declined {
			break
		}
	}
	return o, nil
}

// measureWorst is [run.measure] on what the search chooses. Whatever ended the
// search early becomes the trial's status, though fresh tapes may not show it again.
func (t *run) measureWorst(seed uint64, name string) error {
	chosen, err := t.search(seed, t.caps).At(t.ctx, t.result.N)
	if errors.Is(err, worst.ErrNoInstance) {
		t.note(record.Failed, err.Error())
		return nil
	} else if err != nil {
		return err
	}
	if found, ok := errors.AsType[*finding](chosen.Finding); ok {
		t.note(found.status, found.detail)
	}
	t.Runner = t.on(chosen.Candidate)
	t.result.Found.Family = chosen.String()
	err = t.measure(seed, name)
	// The bounds are of one family, which the next size may not choose.
	t.result.LowerBound = nil
	t.result.RoundsBound = nil
	if t.instance != nil {
		t.result.Found.Vertices = t.instance.Size.String()
		t.result.Found.Query = t.describeCostliest()
	}
	return err
}

// scriptQueryShare is the share of the usual budget that a script's trial spends on looking for a
// costlier query, if a search chose its instance. It keeps such a sweep within seconds.
const scriptQueryShare = 1.0 / 16

// findCostliestQuery asks the samples, and then looks for a costlier query.
func (t *run) findCostliestQuery(tape sim.Tape) error {
	share := 1.0
	if t.result.Found.Family != "" && t.isScripted() {
		share = scriptQueryShare
	}
	return worst.FindCostliestQuery(t.instance, tape, t.countOnce, share)
}

func (t *run) describeCostliest() string {
	var v sim.Vertex
	param := t.task.Param
	switch {
	case t.costliest.IsNone() || t.series.Measure.IsMean():
		return ""
	case t.costliest == t.instance.Root:
		return "the root"
	case t.task.Problem.Param == lab.NoParam || !t.instance.Graph.Read(t.costliest, &v):
		return "not the root"
	case param.Tree == nil:
		return fmt.Sprint("height ", v.Kind)
	case v.Kind == 0 || int(v.Kind) > param.Tree.Nodes():
		return "type ⊥"
	default:
		return "type " + param.Tree.Names()[v.Kind-1]
	}
}
