package mis

import "github.com/lcalab/lcalab/sim"

// Remembering returns [Greedy] for the LCA model, with a memory of all its answers
// on one graph and one tape. That is no local algorithm, but it gives the same labels
// and probes each vertex once in all. Greedy reads a hub's edges for each neighbour.
func Remembering() (ask sim.Algorithm) {
	// Each entry serves 64 consecutive identifiers, so that the map stays small. It has a
	// bit for each that says whether its answer is known, and one for whether it is in the set.
	type word struct{ known, in uint64 }
	answers := map[sim.ID]word{}
	return func(o *sim.Oracle, id sim.ID) sim.Label {
		key := sim.ID{Lo: id.Lo / 64, Hi: id.Hi}
		place := id.Lo % 64
		w := answers[key]
		if (w.known>>place)&1 == 1 {
			return sim.Label{Bit: sim.Bit(w.in >> place & 1)}
		}
		v := o.Probe(id)
		label := join(o, &v, ask)
		w = answers[key] // which the recursion may have changed
		answers[key] = word{w.known | 1<<place, w.in | uint64(label.Bit)<<place}
		return label
	}
}
