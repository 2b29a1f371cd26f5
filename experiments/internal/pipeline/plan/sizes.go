package plan

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"

	"github.com/lcalab/lcalab/fit"

	"golang.org/x/sync/errgroup"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/size"
)

// findSizes gives every draft its sizes, on all cores. Its error is that of the
// first draft at fault.
func findSizes(drafts []draft) error {
	faults := make([]error, len(drafts))
	group, running := errgroup.WithContext(context.Background())
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < len(drafts) && running.Err() == nil; i++ {
		group.Go(func() error {
			sizes, err := drafts[i].sizes()
			drafts[i].planned.Sizes = distinct(sizes)
			faults[i] = err
			return err
		})
	}
	_ = group.Wait() // its error is the first in time, which varies
	return cmp.Or(faults...)
}

// A sizer finds the true sizes of one series.
type sizer struct {
	runner *trial.Runner
	input
	asked config.Sizes
	claim record.Claim
}

// sizes returns at least one true size.
func (z sizer) sizes() ([]*big.Int, error) {
	a := z.asked
	switch {
	case z.stored != nil:
		n, err := z.runner.Size(z.stored.Size)
		if err != nil {
			return nil, a.Errorf("%s: %w", z.series.File.Path, err)
		}
		return []*big.Int{n}, nil
	case a.List != nil:
		return z.written(a.List...)
	case a.To.Given():
		if _, err := z.written(a.From, a.To); err != nil {
			return nil, err
		}
		return z.spread(a.From.Value, a.To.Value)
	}
	return z.byProbes()
}

// written returns the true sizes under ceilings that the config spells out.
func (z sizer) written(ceilings ...config.Value[*big.Int]) (sizes []*big.Int, err error) {
	sizes = make([]*big.Int, len(ceilings))
	for i, ceiling := range ceilings {
		if sizes[i], err = z.runner.Size(ceiling.Value); err != nil {
			return nil, ceiling.Fault(fmt.Errorf("%s: %w", describe(z.series), err))
		}
	}
	return sizes, nil
}

func (z sizer) spread(first, last *big.Int) (sizes []*big.Int, err error) {
	sizes = size.Spread(first, last, z.asked.Points)
	for i, ceiling := range sizes {
		if sizes[i], err = z.runner.Size(ceiling); err != nil {
			return nil, z.asked.Errorf("%s at n = %s: %w", describe(z.series), size.Short(ceiling), err)
		}
	}
	return sizes, nil
}

// byProbes ends where a query is estimated to cost the probes asked for. The
// range is narrow because small sizes bend a slope more than they steady it.
func (z sizer) byProbes() ([]*big.Int, error) {
	limit := size.Max()
	if z.series.Queries == record.AllQueries {
		limit = big.NewInt(record.MaxLabelled)
	}
	if !z.asked.Probes.Given() && !z.asked.From.Given() {
		if first, last := z.runner.SlowSizes(z.claim); last != nil {
			return z.spread(z.raise(first, last), last)
		}
	}
	z.runner.Calibrate(z.targetProbes())
	last, _ := size.Boundary(limit, z.affordable)
	last = z.raise(last, limit)

	from := z.asked.From
	first := size.Power(last, 2, 3)
	if z.runner.Claim().Polylog {
		first = size.Power(last, 1, 2)
	}
	if bits := z.refutableBits(); bits > 0 && first.BitLen() < bits {
		first.SetInt64(1 << (bits - 1))
		last = slices.MaxFunc([]*big.Int{last, big.NewInt(4 << bits)}, (*big.Int).Cmp)
	}
	switch {
	case from.Given() && from.Value.Cmp(last) > 0:
		return nil, from.Fault(fmt.Errorf("%s reaches its probes at n = %s already; lower from, or raise probes",
			describe(z.series), size.Short(last)))
	case from.Given():
		if _, err := z.written(from); err != nil {
			return nil, err
		}
		return z.spread(from.Value, last)
	}
	return z.spread(z.raise(first, last), last)
}

// targetProbes returns the probes that the largest size aims for.
func (z sizer) targetProbes() float64 {
	target, _ := z.asked.Probes.Value.Float64()
	if z.asked.Probes.Given() {
		return target
	}
	return target / z.runner.ProbePrice()
}

// refutableBits is for a search with the default sizes, which should be able to refute
// a solver that reads everything. It returns log₂ of the size from which the bound is
// not near n, or 0 if that is too large to be quick.
func (z sizer) refutableBits() int {
	if !z.runner.Searches() || z.asked.Probes.Given() || z.series.Queries.Unbiased() {
		return 0
	}
	claim := z.runner.Claim()
	bound := fit.Claim{LogPower: float64(claim.BoundLogPower)}
	bound.Exponent, _ = claim.Exponent.Float64()
	model := fit.Power
	if claim.Polylog {
		model = fit.Polylog
	}
	const leastBits, mostBits = 8, 21
	for bits := leastBits; bits <= mostBits; bits++ {
		if !bound.NearN(model, math.Ldexp(1, bits)) {
			return bits
		}
	}
	return 0
}

// affordable reports whether size n is within the probes asked for. Where a
// trial asks many queries, the default is for all its queries together.
func (z sizer) affordable(n *big.Int) bool {
	if n.BitLen() == 1 {
		return true
	}
	target := z.targetProbes()
	manyQueries := z.series.Queries.Unbiased() || z.series.Queries == record.TailQuery
	if manyQueries && !z.asked.Probes.Given() {
		return z.runner.Estimate(n).Probes <= target
	}
	return z.runner.Estimate(n).QueryProbes <= target
}

// raise returns the first ceiling from n to limit that the family can meet, or
// the limit.
func (z sizer) raise(n, limit *big.Int) *big.Int {
	tooSmall := func(ceiling *big.Int) bool {
		_, err := z.runner.Size(ceiling)
		return err != nil
	}
	if !tooSmall(n) {
		return n
	}
	_, next := size.Boundary(limit, func(ceiling *big.Int) bool { return ceiling.Cmp(n) <= 0 || tooSmall(ceiling) })
	return next
}

// distinct sorts the sizes, and returns each once.
func distinct(sizes []*big.Int) []*big.Int {
	slices.SortFunc(sizes, (*big.Int).Cmp)
	return slices.CompactFunc(sizes, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}
