// Package tail estimates the cost that one query in n reaches, where n may be far too
// large to sample. For the classic LCAs that is the cost of the costliest query, which
// is a rare event of the tape.
//
// The method is multilevel splitting. It starts from uniform queries on fresh tapes, and
// sets a level that a fixed share of them reach. From some of those it runs Markov chains,
// which change the tape a little at a time and never fall under the level. Their states
// set the next level, and so on. The chance of reaching a level is the product of the
// shares so far, and the levels end where that is 1/n.
//
// It uses a few long chains and counts every state that they pass, rather than the last
// states of many short ones. For the same number of queries, each line of descent then
// moves several times as often, and too few moves are what biases the estimate low.
//
// Every cost is that of a real run of the solver.
package tail

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/sim"
)

const (
	// Each level runs this many chains.
	chains = 16
	// A chain spends about chainProbes, within limits on its moves. Cheap queries thus
	// get more moves, which they need where few words can raise the cost, as on a cycle.
	chainProbes            = 8192
	fewestMoves, mostMoves = 96, 384
	// levelShare is the share of a level's states that reach the next one, where the
	// values are fine enough to allow it.
	levelShare = 0.2
	// While fewer states than there are chains pass the level, the chains run again, up to
	// this many times in all.
	maxRepeats = 8
)

// Queries returns roughly how many queries an estimate among n vertices takes, if each
// makes about so many probes.
func Queries(n, probes float64) float64 {
	levels := math.Ceil(math.Log(n) / math.Log(1/levelShare))
	return chains * float64(chainLength(probes)) * max(1, levels)
}

func chainLength(probes float64) int {
	return int(min(max(chainProbes/probes, fewestMoves), mostMoves))
}

// A Splitting estimates the tail of one solver on one instance.
type Splitting struct {
	Graph *Graph
	N     float64 // the number of vertices
	Seed  uint64
	// Uniform draws a vertex.
	Uniform func() sim.ID
	// Ask runs the solver on Graph. It returns the value whose tail is sought, such as the
	// probes, and the query's whole cost.
	Ask func(sim.ID) (uint64, sim.Cost, error)
}

// An Estimate is the result of a splitting.
type Estimate struct {
	Value uint64   // the highest that at least one query in n reaches
	Cost  sim.Cost // of a query that reached it
	Tail  record.Tail
}

// A run is a splitting under way.
type run struct {
	Splitting
	rng       *rand.Rand
	rate      redrawRate
	readsTape bool

	probes   uint64  // of a query at this level
	floor    uint64  // the value that every state of this level reaches
	chance   float64 // that a uniform query reaches the floor
	variance float64 // of the natural logarithm of that chance
	levels   []record.Level
}

// Run returns the estimate. It ends at the first error of a query.
func (s Splitting) Run() (Estimate, error) {
	r := &run{
		Splitting: s, rng: rand.New(rand.NewPCG(s.Seed, 0)),
		chance: 1, probes: chainProbes, rate: redrawRate{chance: 0.5},
	}
	s.Graph.rng = r.rng
	var starts []*state
	for {
		p, next, err := r.populate(starts)
		if err != nil {
			return Estimate{}, err
		}
		if starts == nil {
			r.levels = append(r.levels, record.Level{Cost: p.sorted[0]})
		}
		wanted := 1 / (r.chance * r.N) // the share of this level that one query in n is
		if p.share(next) < wanted {
			return r.conclude(p, wanted), nil
		}
		r.raiseFloor(p, next)
		starts = p.starts(next)
		r.probes = max(1, starts[0].cost.Probes)
	}
}

// populate runs the chains of one level, and chooses the next level's floor. Without
// starts, it asks independent queries.
func (r *run) populate(starts []*state) (p *population, next uint64, err error) {
	p = new(population)
	ends := make([]*state, chains)
	for i := 0; i < chains && starts != nil; i++ {
		ends[i] = starts[i%len(starts)]
	}
	for range maxRepeats {
		for i := range ends {
			chain, err := r.chain(ends[i])
			if err != nil {
				return nil, 0, err
			}
			if starts != nil {
				ends[i] = chain[len(chain)-1].state
			}
			p.add(chain)
		}
		next = max(p.quantile(levelShare), p.sorted[0]+1)
		if p.reaching(next) >= chains || r.chance*r.N <= float64(len(p.sorted)) {
			break
		}
	}
	return p, next, nil
}

// chain returns the states that follow one, or independent states if there is none.
func (r *run) chain(from *state) (states []entrant, err error) {
	current := from
	for i := range chainLength(float64(r.probes)) {
		if from == nil {
			current, err = r.ask(r.Uniform(), nil)
		} else {
			current, err = r.advance(current, moveAt(i))
		}
		if err != nil {
			return nil, err
		}
		states = append(states, entrant{current, r.rng.Uint64()})
	}
	if from != nil {
		r.rate.adapt(len(current.words))
	}
	return states, nil
}

func (r *run) raiseFloor(p *population, floor uint64) {
	if floor <= p.sorted[0] {
		return
	}
	r.floor = floor
	r.chance *= p.share(floor)
	r.variance += p.relativeVariance(floor)
	r.levels = append(r.levels, record.Level{Cost: floor, Bits: -math.Log2(r.chance)})
}

// conclude reads the estimate off the last level, of which the wanted share reach it.
func (r *run) conclude(p *population, wanted float64) Estimate {
	e := Estimate{Value: p.quantile(wanted)}
	e.Cost = p.cheapestReaching(e.Value).cost
	r.raiseFloor(p, e.Value)
	e.Tail = record.Tail{StdErr: r.stdErr(), Levels: record.FormatLevels(r.levels)}
	// The states were too few to show that under 1/n of all queries cost more.
	if wanted*float64(len(p.sorted)) < 1 && float64(e.Cost.Probes) < r.N {
		e.Tail.Stuck = fmt.Sprintf("no change to the tape raised the cost above %d", e.Value)
		if !r.readsTape {
			e.Tail.Stuck = fmt.Sprintf("the solver is deterministic, and no query tried costs more than %d", e.Value)
		}
	}
	return e
}

// descentFactor widens the error, since the levels descend from each other and so are not
// independent. The scatter between seeds is about this much above the sum of their errors.
const descentFactor = 1.4

// stdErr turns the error of the chance into one of the value, by the slope of the upper
// half of the levels.
func (r *run) stdErr() float64 {
	last := r.levels[len(r.levels)-1]
	middle := r.levels[(len(r.levels)-1)/2]
	if last.Bits <= middle.Bits {
		return 0
	}
	valuePerBit := float64(last.Cost-middle.Cost) / (last.Bits - middle.Bits)
	return descentFactor * valuePerBit * math.Sqrt(r.variance) / math.Ln2
}
