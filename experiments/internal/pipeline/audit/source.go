package audit

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
)

// A source is a family with a value for each of its options, or a graph file.
type source struct {
	family  lab.Family
	options lab.Options
	name    string // with the options that differ from their defaults
	digest  string // of its script or its file
	builtIn bool
	weight  work // its share of a stage's budget, relative to the others'
	// readPrice is the work of reading one vertex, where that is more than an oracle call.
	readPrice work

	// largest is the greatest ceiling that it may be asked for, beyond those of whole
	// instances. A user's family may hold its graph in memory, so it keeps to its sweeps.
	largest *big.Int
	// Its sizes must leave the residue when divided by the period, unless that is 0.
	period, residue int64
	keepsResidue    bool
	// mayPromise says that its identifiers and ports may be a promise to the solver, so that
	// a fault under others is worth only a note.
	mayPromise bool
}

// The weights of a family at its usual setting, and at an extreme one.
const usualWeight, extremeWeight = 3, 1

// addSource returns the plan's source for a setting of a family, which it adds if need be.
func (p *Plan) addSource(family lab.Family, options lab.Options, file record.File, weight work) *source {
	problem := p.task.Problem
	s := &source{family: family, options: options, weight: weight, largest: new(big.Int), digest: file.Digest}
	s.name = sourceName(family, options, file)
	if file == (record.File{}) {
		s.digest = problem.FamilyDigest(family.Name)
		s.builtIn = problem.BuiltInFamily(family.Name)
		if s.digest != "" {
			s.readPrice = scriptReadPrice
		}
	}
	if s.builtIn {
		s.largest = largestSize()
		s.keepsResidue = !problem.BuiltIn()
	}
	known := slices.IndexFunc(p.sources, func(other *source) bool { return other.name == s.name })
	if known >= 0 {
		return p.sources[known]
	}
	p.sources = append(p.sources, s)
	return s
}

func sourceName(family lab.Family, options lab.Options, file record.File) string {
	if file.Path != "" {
		return file.Path
	}
	defaults := catalog.Defaults(family.Options)
	changed := maps.Clone(options)
	maps.DeleteFunc(changed, func(name string, value float64) bool { return value == defaults[name] })
	if len(changed) == 0 {
		return family.Name
	}
	return family.Name + " " + record.Choice{Options: changed}.OptionText()
}

// sizePeriod covers divisibility by 2 to 6, of a cycle's length and of a torus's side.
const sizePeriod = 240

// noteSizes records the sizes of a sweep. A user's problem may have a solution only on some
// sizes of an ordinary family, such as even ones, so the audit keeps to the residues that
// the sweeps have in common.
func (s *source) noteSizes(sizes []*big.Int) {
	for _, n := range sizes {
		s.largest = maxSize(s.largest, n)
		if !s.keepsResidue {
			continue
		}
		residue := remainder(n, sizePeriod)
		if s.period == 0 {
			s.period = sizePeriod
			s.residue = residue
		}
		s.period = new(big.Int).GCD(nil, nil, big.NewInt(s.period), big.NewInt(residue-s.residue)).Int64()
		s.residue %= s.period
	}
}

func remainder(n *big.Int, divisor int64) int64 {
	return new(big.Int).Mod(n, big.NewInt(divisor)).Int64()
}

// extremeSettings returns the settings from which the search for the worst case starts, if
// the family has any. Otherwise it takes each option in turn to both ends of its range, and
// to the geometric mean of its default and its top.
func extremeSettings(family lab.Family, param lab.Param) (settings []lab.Options) {
	add := func(changes lab.Options) {
		options := catalog.Defaults(family.Options)
		maps.Copy(options, changes)
		settings = append(settings, options)
	}
	if family.Starts != nil {
		for _, start := range family.Starts(param) {
			add(start)
		}
		return settings
	}
	for _, o := range family.Options {
		middle := math.Round(100*math.Sqrt(o.Default*o.Max)) / 100
		if o.Default >= 1 {
			middle = math.Round(middle)
		}
		for _, value := range []float64{middle, o.Max, o.Min} {
			add(lab.Options{o.Name: value})
		}
	}
	return settings
}

// residueTries bounds the ceilings that are tried for a size with the right residue.
const residueTries = 64

// draw returns an instance of at most n vertices, with its tape. It reports whether the
// source has one.
func (a *auditor) draw(from *source, n *big.Int, seed uint64) (specimen, bool) {
	a.spent += drawPrice + work(n.BitLen()*a.task.Param.Tree.Nodes())*treeDrawPrice
	if from.period > 0 {
		excess := remainder(new(big.Int).Sub(n, big.NewInt(from.residue)), from.period)
		n = new(big.Int).Sub(n, big.NewInt(excess))
	}
	for try := 0; try < residueTries && n.Sign() > 0; try++ {
		setting := lab.Setting{Param: a.task.Param, N: n, Options: from.options}
		in, err := solving.Draw(from.family, setting, solving.InstanceTape(seed))
		if err != nil {
			break
		}
		if from.period == 0 || remainder(in.Size, from.period) == from.residue {
			return specimen{Instance: in, source: from, identifiers: record.OriginalIDs}.on(seed), true
		}
		n = new(big.Int).Sub(n, big.NewInt(from.period))
	}
	return specimen{}, false
}

// drawRecords is [auditor.draw] for an instance that is to be held in memory. The records
// are in depth-first order from the root, and are nil if there is no such instance.
func (a *auditor) drawRecords(from *source, n int, seed uint64) (specimen, []families.Record) {
	s, drawn := a.draw(from, big.NewInt(int64(n)), seed)
	if !drawn {
		return s, nil
	}
	records, err := readRecords(s.Instance)
	if err != nil { // a family's fault is left to the timed trials
		return s, nil
	}
	a.spent += from.readPrice * work(len(records))
	return s, depthFirst(records, s.Root)
}

func readRecords(in *families.Instance) (records []families.Record, err error) {
	defer solving.Catch(&err, "the family")
	return in.Records(), nil
}

// store returns the specimen with a graph of these records in place of its own. It reports
// whether they form a graph.
func (a *auditor) store(s specimen, records []families.Record) (specimen, bool) {
	for _, r := range records {
		a.spent += storePrice * work(1+len(r.Neighbors))
	}
	in, err := families.Stored(records)
	if err != nil {
		return s, false
	}
	in.MaxDegree = max(in.MaxDegree, s.MaxDegree)
	s.Instance = in
	return s, true
}

// share returns a source's part of a stage's budget.
func (a *auditor) share(s *source, budget work) work {
	var total work
	for _, other := range a.sources {
		total += other.weight
	}
	return budget * s.weight / total
}
