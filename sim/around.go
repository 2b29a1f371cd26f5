package sim

// A VertexFinder is a graph that can tell whether a vertex exists at less cost than it
// can describe it. A graph that wraps one does not inherit that, so it sees every probe.
type VertexFinder interface {
	Graph
	// HasVertex reports what Read would.
	HasVertex(id ID) bool
}

// ProbeAround probes id and then each of its neighbours, in the order of their ports, and
// returns the first vertex alone. Each counts as a probe. It is for an algorithm that wants
// only the neighbours' random strings, which the VOLUME model shows after a probe. A
// [VertexFinder] is then spared working out the neighbours' own neighbours.
func (o *Oracle) ProbeAround(id ID) Vertex {
	v := &o.center
	o.ProbeInto(id, v)
	var room [4]ID
	for _, neighbor := range v.neighbors(&room) {
		if o.finder != nil {
			o.probeUnread(neighbor)
		} else {
			o.ProbeInto(neighbor, &o.scratch)
		}
	}
	return *v
}

// probeUnread is [Oracle.read] for a vertex whose description is not wanted. A probed
// vertex has just listed it, so the probe is legal in either model.
func (o *Oracle) probeUnread(id ID) {
	if !o.finder.HasVertex(id) {
		o.stopAt(ErrNoVertex, id)
	}
	word := o.probed.cached(id)
	if word == nil {
		word = o.probed.remember(id, o.wordFor(id))
	}
	if *word&bitOf(id) == 0 {
		if o.cost.Probes == o.limits.Probes {
			o.stop(ErrProbeLimit)
		}
		*word |= bitOf(id)
		o.cost.Probes++
	}
	o.cost.Calls++
	if o.cost.Calls > o.nextCheck {
		o.checkLimits()
	}
	o.path.end = 0
}
