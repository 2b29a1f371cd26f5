package trial

import (
	"math/big"

	"lukechampine.com/uint128"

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
		low := tape.Word(sim.NewID(number), position)
		high := tape.Word(sim.NewID(number), position+1)
		place := uint128.New(low, high).Rsh(spare)
		switch {
		case place.Cmp(size) >= 0: // Draw again, so that no vertex is favoured.
		case in.IDs != nil:
			return in.IDs[place.Lo]
		default:
			return sim.ID(place.Add64(1))
		}
	}
}
