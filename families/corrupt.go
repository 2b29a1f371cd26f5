package families

import (
	"errors"

	"github.com/lcalab/lcalab/families/internal/nest"
	"github.com/lcalab/lcalab/sim"
)

// inputLabels lists what a problem's input may hold, and so what damage may change.
type inputLabels struct {
	roles           []sim.Role
	lowest, highest sim.Kind
}

var allRoles = []sim.Role{sim.Parent, sim.Left, sim.Right, sim.Next}

// corrupt damages a share of the instance's vertices. Its plant no longer holds.
func corrupt(in *Instance, rate float64, labels inputLabels, tape sim.Tape) (*Instance, error) {
	if !(0 <= rate && rate <= 1) {
		return nil, errors.New("the rate must be from 0 to 1")
	}
	in.Graph = &corrupted{
		sound: in.Graph, tape: tape, threshold: uint64(rate * (1 << 32)),
		roles: labels.roles, lowest: labels.lowest, kinds: uint64(labels.highest - labels.lowest + 1),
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
	roles     []sim.Role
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
	// The lowest 8 bits choose one of the ports or the kind, and the next 24 its new value.
	roles := uint64(len(c.roles))
	what := (random & 0xff) % (roles + 1)
	shift := (random >> 8) & 0xffffff
	if what == roles && c.kinds > 1 {
		v.Kind = c.lowest + sim.Kind(another(uint64(v.Kind-c.lowest), c.kinds, shift))
		return true
	}
	// The new port may be ⊥, one in use, or one above the degree.
	ports := v.Ports()
	port := &ports[c.roles[what%roles]]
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
