package families

import (
	"errors"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

// corrupt damages the instance, whose kinds run from lowest to highest. Its plant
// no longer holds.
func corrupt(in *Instance, rate float64, lowest, highest sim.Kind, tape sim.Tape) (*Instance, error) {
	if !(0 <= rate && rate <= 1) {
		return nil, errors.New("the rate must be from 0 to 1")
	}
	in.Graph = &corrupted{
		sound: in.Graph, tape: tape, threshold: uint64(rate * (1 << 32)),
		lowest: lowest, kinds: uint64(highest - lowest + 1),
	}
	in.Plant = nil
	return in, nil
}

// A corrupted graph has the edges and bits of a sound one. Each vertex is damaged
// independently: its kind, or one of its ports, is changed to another value.
type corrupted struct {
	sound     sim.Graph
	tape      sim.Tape
	threshold uint64 // the rate, in 2^32 parts
	lowest    sim.Kind
	kinds     uint64
	neighbors [4]sim.ID
}

func (c *corrupted) Read(id sim.ID, v *sim.Vertex) bool {
	if !c.sound.Read(id, v) {
		return false
	}
	random := c.tape.Word(id, nest.FreeStream)
	if random>>32 >= c.threshold {
		return true
	}
	ports := v.Ports()
	what, shift := random&0xff%5, random>>8&0xffffff
	if what == uint64(len(ports)) && c.kinds > 1 {
		v.Kind = c.lowest + sim.Kind(another(uint64(v.Kind-c.lowest), c.kinds, shift))
		return true
	}
	// The new port may be ⊥, one in use, or one above the degree.
	port := &ports[what%uint64(len(ports))]
	*port = sim.Port(another(uint64(*port), uint64(v.Degree())+2, shift))
	neighbors := c.neighbors[:v.Degree()]
	for i := range neighbors {
		neighbors[i] = v.Neighbor(sim.Port(i + 1))
	}
	v.Wire(neighbors, ports)
	return true
}

// another returns a value below limit that is not the given one.
func another(value, limit, random uint64) uint64 { return (value + 1 + random%(limit-1)) % limit }
