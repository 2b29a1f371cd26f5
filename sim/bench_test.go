package sim_test

import (
	"math/big"
	"math/bits"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/hc"
	"github.com/lcalab/lcalab/sim/internal/fixture"
	"github.com/lcalab/lcalab/sim/internal/plain"
	"github.com/lcalab/lcalab/sim/ptl"
	"github.com/lcalab/lcalab/sim/tree"
)

// A path is one root query, from the family through the VOLUME oracle to the
// solver, both as tuned and as plain.
type path struct {
	instance  *families.Instance
	algorithm sim.Algorithm
	plain     func() (sim.Label, uint64)
}

var instanceTape, solverTape = sim.NewTape(1, "instance"), sim.NewTape(1, "solver")

func pow2(bits uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), bits) }

func hcPath(draw func(*tree.Tree, *big.Int, sim.Tape) (*families.Instance, error), value string, n *big.Int, lazy bool) path {
	T := fixture.Tree(value)
	in := fixture.Must(draw(T, n, instanceTape))
	return path{in, fixture.Must(hc.NewSolver(T, in.Size, hc.Options{Sample: 4, Budget: 4, Lazy: lazy})).Solve, func() (sim.Label, uint64) {
		return plain.NewHC(T, in.Size.Uint64(), 4, lazy).Query(in.Graph, solverTape, in.Root)
	}}
}

func ptlPath(draw func(int, *big.Int, sim.Tape) (*families.Instance, error), k int, n *big.Int) path {
	in := fixture.Must(draw(k, n, instanceTape))
	return path{in, ptl.RandomWalk(), func() (sim.Label, uint64) { return plain.PTL(in.Graph, solverTape, in.Root) }}
}

// A scattered graph is another under identifiers that look random, as a family
// that hashes them would have.
type scattered struct{ sim.Graph }

// scatter is its own inverse, and keeps ⊥.
func scatter(id sim.ID) sim.ID {
	const odd, inverse = 0x9e3779b97f4a7c15, 0xf1de83e19937733d
	return sim.ID{Lo: bits.Reverse64(id.Lo*odd) * inverse, Hi: id.Hi}
}

func (g scattered) Read(id sim.ID, v *sim.Vertex) bool {
	found := g.Graph.Read(scatter(id), v)
	v.ID = id
	v.Connect(scatter(v.Link(sim.Parent)), scatter(v.Link(sim.Left)), scatter(v.Link(sim.Right)), scatter(v.Link(sim.Next)))
	return found
}

func (p path) scattered() path {
	p.instance.Graph, p.instance.Root = scattered{p.instance.Graph}, scatter(p.instance.Root)
	return p
}

// run asks a new meter, so that growing the set of probed vertices is paid for.
func (p path) run(t testing.TB) (sim.Label, sim.Cost) {
	return fixture.Ask(t, sim.NewMeter(p.instance.Graph, sim.Volume, solverTape), p.algorithm, p.instance.Root)
}

var paths = []struct {
	name string
	make func() path
}{
	{"hc=1:2/lazy", func() path { return hcPath(families.HardHC, "1/2", pow2(46), true) }},
	{"hc=1:2/paper", func() path { return hcPath(families.HardHC, "1/2", pow2(32), false) }},
	{"hc=2:3/lazy", func() path { return hcPath(families.HardHC, "2/3", pow2(34), true) }},
	{"hc=2:3/paper", func() path { return hcPath(families.HardHC, "2/3", pow2(26), false) }},
	{"hc=1:5/lazy", func() path { return hcPath(families.HardHC, "1/5", pow2(61), true) }},
	{"hc=1:5/paper", func() path { return hcPath(families.HardHC, "1/5", pow2(22), false) }},
	{"hc=1:2/random", func() path { return hcPath(families.RandomHC, "1/2", pow2(46), true) }},
	{"hc=2:3/random", func() path { return hcPath(families.RandomHC, "2/3", pow2(34), true) }},
	{"ptl=3/hard", func() path { return ptlPath(families.HardPTL, 3, pow2(120)) }},
	{"ptl=5/hard", func() path { return ptlPath(families.HardPTL, 5, pow2(70)) }},
	{"ptl=5/random", func() path { return ptlPath(families.RandomPTL, 5, pow2(100)) }},
	{"ptl=5/scattered", func() path { return ptlPath(families.HardPTL, 5, pow2(70)).scattered() }},
}

// timed returns the processor time of some work, less that of reading the clock.
func timed(work func()) float64 {
	runtime.GC()
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	clock() // the first reading is the slowest
	before, start := clock(), clock()
	work()
	return float64(clock() - start - (start - before))
}

func elapsed(work func()) float64 {
	runtime.GC()
	start := time.Now()
	work()
	return float64(time.Since(start))
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// floor hashes each of some consecutive identifiers, and sets one bit for it.
func floor(count uint64) {
	words := make([]uint64, count/64+1)
	for i := range count {
		words[i/64] |= solverTape.Word(sim.NewID(i), 0) & 1 << (i % 64)
	}
	runtime.KeepAlive(words)
}

// BenchmarkProbePath times the tuned path, the plain path and the floor by turns,
// and reports medians for each distinct probe.
func BenchmarkProbePath(b *testing.B) {
	for _, c := range paths {
		b.Run(c.name, func(b *testing.B) {
			p := c.make()
			var tuned, untuned, bare []float64
			var label sim.Label
			var cost sim.Cost
			for b.Loop() {
				for range 5 {
					tuned = append(tuned, timed(func() { label, cost = p.run(b) }))
					bare = append(bare, timed(func() { floor(cost.Probes) }))
				}
				untuned = append(untuned, timed(func() {
					if want, probes := p.plain(); want != label || probes != cost.Probes {
						b.Fatalf("tuned gives %v in %d probes, and plain %v in %d", label, cost.Probes, want, probes)
					}
				}))
			}
			probes := float64(cost.Probes)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(probes, "probes")
			b.ReportMetric(median(tuned)/probes, "ns/probe")
			b.ReportMetric(float64(cost.Bytes)/probes, "B/probe")
			b.ReportMetric(median(untuned)/median(tuned), "plain/tuned")
			b.ReportMetric(median(tuned)/median(bare), "tuned/floor")
		})
	}
}

func halfPath(probes float64) path {
	n, _ := big.NewFloat(probes * probes).Int(nil)
	return hcPath(families.HardHC, "1/2", n, true)
}

// BenchmarkLongQuery follows the time of a probe as a query grows. Its bytes are
// all that the query allocates, garbage included.
func BenchmarkLongQuery(b *testing.B) {
	perProbe := map[float64][]float64{}
	var bytes float64
	for b.Loop() {
		for _, probes := range []float64{1e7, 1e8, 1e7, 1e8, 1e7, 1e8, 1e9} {
			p := halfPath(probes)
			var before, after runtime.MemStats
			var cost sim.Cost
			runtime.ReadMemStats(&before)
			perProbe[probes] = append(perProbe[probes], timed(func() { _, cost = p.run(b) })/float64(cost.Probes))
			runtime.ReadMemStats(&after)
			bytes = float64(after.TotalAlloc-before.TotalAlloc) / float64(cost.Probes)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(perProbe[1e8])/median(perProbe[1e7]), "1e8/1e7")
	b.ReportMetric(median(perProbe[1e9])/median(perProbe[1e7]), "1e9/1e7")
	b.ReportMetric(bytes, "B/probe@1e9")
}

// BenchmarkTwoWorkers compares two queries side by side with the two in a row.
func BenchmarkTwoWorkers(b *testing.B) {
	first, second := halfPath(5e7), halfPath(5e7)
	var ratios []float64
	for b.Loop() {
		one := elapsed(func() { first.run(b); second.run(b) })
		ratios = append(ratios, one/elapsed(func() {
			var other sync.WaitGroup
			other.Go(func() { first.run(b) })
			second.run(b)
			other.Wait()
		}))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(ratios), "speedup")
}

func TestImplicitPathsMatchPlainAndDoNotAllocate(t *testing.T) {
	for name, p := range map[string]path{
		"hc lazy":    hcPath(families.HardHC, "3/5", pow2(25), true),
		"hc paper":   hcPath(families.HardHC, "1/2", pow2(16), false),
		"hc random":  hcPath(families.RandomHC, "2/3", pow2(16), false),
		"ptl":        ptlPath(families.HardPTL, 3, pow2(54)),
		"ptl random": ptlPath(families.RandomPTL, 4, pow2(44)),
	} {
		meter := sim.NewMeter(p.instance.Graph, sim.Volume, solverTape)
		var label sim.Label
		var cost sim.Cost
		allocations := testing.AllocsPerRun(2, func() { label, cost = fixture.Ask(t, meter, p.algorithm, p.instance.Root) })
		if want, probes := p.plain(); label != want || cost.Probes != probes || probes < 5000 || allocations > 0 {
			t.Errorf("%s: %v in %d probes and %v allocations; plain gives %v in %d", name, label, cost.Probes, allocations, want, probes)
		}
	}
}
