package audit

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
)

// version must go up whenever an audit could find something else, so that stored ones are
// done again.
const version = 1

// A Plan is all that decides the audit of one solver.
type Plan struct {
	task    solving.Task
	seed    uint64
	sources []*source
	prices  prices

	// reach is the largest size in the solver's sweeps. Beyond it a wrong label convicts,
	// but an error does not, since the solver's author never asked for such sizes.
	reach *big.Int
	// largestTold is the largest n that the solver may be told.
	largestTold *big.Int
	// anyGraph says that the solver must also be right on pieces and unions of instances.
	anyGraph bool
	// declinesCount says that declining too often is a fault.
	declinesCount bool
}

// NewPlan plans the audit of a group of series, where runners[i] runs e.Series[i]. It returns
// nil if the solver answers only the root, and so has no labeling to check.
func NewPlan(e record.Experiment, group record.AuditGroup, runners []*trial.Runner) *Plan {
	first := group.Series[0]
	task := runners[first].Task()
	if task.Solver.Informed != nil {
		return nil
	}
	everywhere := group.Mode == record.AuditAll
	p := &Plan{task: task, seed: e.Seed, reach: new(big.Int), anyGraph: everywhere && task.Problem.BuiltIn()}

	// Whoever changes a solver's constants, or labels whole graphs, may be measuring how
	// often it declines.
	p.declinesCount = maps.Equal(task.Options, catalog.Defaults(task.Solver.Options))
	for _, i := range group.Series {
		series := e.Series[i]
		p.declinesCount = p.declinesCount && series.Queries != record.AllQueries
		p.reach = maxSize(p.reach, series.Sizes[len(series.Sizes)-1])
		if runners[i].Searches() {
			p.addFamilies(task.Problem.SearchFamilies(task.Solver.Name), series.Sizes)
		} else {
			family, options := runners[i].Family()
			p.addSource(family, options, series.File, usualWeight).noteSizes(series.Sizes)
		}
	}
	if everywhere {
		p.addFamilies(task.Problem.AuditFamilies(task.Solver.Name), nil)
	}
	for _, s := range p.sources {
		s.mayPromise = !everywhere || !task.Problem.BuiltIn() && !s.builtIn
	}

	p.largestTold = largestSize()
	switch {
	case task.Problem.BuiltInSolver(task.Solver.Name):
		p.prices = builtInPrices
		p.reach = p.largestTold
	case e.Series[first].Solver.Digest != "":
		p.prices = scriptPrices
	default:
		// Nothing could stop Go code that allocates for each of 2^120 vertices.
		p.prices = goPrices
		p.largestTold = p.reach
	}
	return p
}

func largestSize() *big.Int { return powerOfTwo(families.MaxSizeBits) }

func powerOfTwo(bits int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(bits)) }

func maxSize(a, b *big.Int) *big.Int { return slices.MaxFunc([]*big.Int{a, b}, (*big.Int).Cmp) }
func minSize(a, b *big.Int) *big.Int { return slices.MinFunc([]*big.Int{a, b}, (*big.Int).Cmp) }

// addFamilies adds each family at its defaults. Where the problem and the family are both
// built in, every setting is known to be fair, so it adds some extreme ones too.
func (p *Plan) addFamilies(all []lab.Family, sizes []*big.Int) {
	problem := p.task.Problem
	for _, family := range all {
		p.addSource(family, catalog.Defaults(family.Options), record.File{}, usualWeight).noteSizes(sizes)
		if problem.BuiltIn() && problem.BuiltInFamily(family.Name) {
			for _, options := range extremeSettings(family, p.task.Param) {
				p.addSource(family, options, record.File{}, extremeWeight)
			}
		}
	}
}

// Fingerprint changes whenever the audit could, other than through its [record.AuditGroup] key.
func (p *Plan) Fingerprint() string {
	digest := sha256.New()
	fmt.Fprintln(digest, version, p.reach, p.declinesCount)
	for _, s := range p.sources {
		fmt.Fprintln(digest, s.name, s.family.Version, s.digest, s.weight, s.largest, s.period, s.residue)
	}
	return fmt.Sprintf("%x", digest.Sum(nil)[:12])
}
