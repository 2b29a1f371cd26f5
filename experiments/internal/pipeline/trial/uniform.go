package trial

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/stat"
	"lukechampine.com/uint128"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// checkUniform is the share of uniform queries at which the local checker runs.
const checkUniform = 16

// askUniform asks independent uniform vertices, and checks a share of them. A
// vertex that is drawn twice counts twice.
func (t *run) askUniform(tape sim.Tape) error {
	for i := range t.series.Queries.Uniform() {
		id := UniformVertex(t.instance, tape, uint64(i))
		clear(t.labels)
		if err := t.ask(id); err != nil {
			return err
		}
		if i%checkUniform == 0 {
			if err := t.checkAround(id); err != nil {
				return err
			}
		}
	}
	return nil
}

// UniformVertex returns one of a sequence of independent uniform vertices.
func UniformVertex(in *families.Instance, tape sim.Tape, number uint64) sim.ID {
	size := uint128.FromBig(new(big.Int).Set(in.Size))
	spare := uint(size.Sub64(1).LeadingZeros())
	for position := uint64(0); ; position += 2 {
		place := uint128.New(tape.Word(sim.NewID(number), position), tape.Word(sim.NewID(number), position+1)).Rsh(spare)
		switch {
		case place.Cmp(size) >= 0:
		case in.IDs != nil:
			return in.IDs[place.Lo]
		default:
			return sim.ID(place.Add64(1))
		}
	}
}

// A census notes the probes and the bit of each query.
type census struct {
	probes []float64
	ones   int
}

func (c *census) add(label sim.Label, probes uint64) {
	c.probes = append(c.probes, float64(probes))
	c.ones += int(label.Bit & 1)
}

func (c *census) spread() record.Spread {
	if len(c.probes) == 0 {
		return record.Spread{}
	}
	slices.Sort(c.probes)
	count := float64(len(c.probes))
	mean, squares := stat.Mean(c.probes, nil), 0.0
	for _, p := range c.probes {
		squares += float64((p - mean) * (p - mean)) // the conversion forbids a fused product, which would differ between machines
	}
	return record.Spread{
		Mean: mean, Deviation: math.Sqrt(squares / count), MeanBit: float64(c.ones) / count,
		Tail: uint64(stat.Quantile(record.TailShare, stat.Empirical, c.probes, nil)),
	}
}
