package sim_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/lcalab/lcalab/sim"
)

func TestAFaultKeepsItsPlaceAndCannotHideAFarProbe(t *testing.T) {
	ask := func(a sim.Algorithm) error {
		_, _, err := sim.NewMeter(line(9), sim.Volume, sim.Tape{}).Query(t.Context(), a, sim.NewID(1), sim.NoLimits())
		return err
	}
	afterFarProbe := func(reword func(error) error) sim.Algorithm {
		return func(o *sim.Oracle, id sim.ID) sim.Label {
			defer func() { panic(sim.Fault{Err: reword(recover().(error))}) }()
			return probing(1, 5)(o, id)
		}
	}
	own := ask(func(*sim.Oracle, sim.ID) sim.Label { panic(sim.Fault{Err: errors.New("a:1: wrong")}) })
	if own.Error() != "the query at 1 failed: a:1: wrong" {
		t.Error(own)
	}
	placed := ask(afterFarProbe(func(err error) error { return fmt.Errorf("a:2: %w", err) }))
	if !errors.Is(placed, sim.ErrFarProbe) || placed.Error()[:14] != "a:2: far probe" {
		t.Error(placed)
	}
	if hidden := ask(afterFarProbe(func(error) error { return sim.ErrProbeLimit })); !errors.Is(hidden, sim.ErrFarProbe) {
		t.Error(hidden)
	}
}
