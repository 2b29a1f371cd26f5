package plain

import "github.com/lcalab/lcalab/sim"

// PTL runs SolvePTL at one vertex, and returns the label and the probes.
func PTL(g sim.Graph, tape sim.Tape, query sim.ID) (sim.Label, uint64) {
	s := ptlQuery{newOracle(g, tape, query)}
	label := s.solve(query)
	return label, uint64(len(s.probed))
}

type ptlQuery struct{ *oracle }

func (s ptlQuery) consistent(id sim.ID) bool {
	v := s.probe(id)
	return v.PortsValid() && v.Link(sim.Left).IsNone() == v.Link(sim.Right).IsNone() &&
		s.childrenAgree(&v, v.Kind, v.Kind, v.Kind-1)
}

func (s ptlQuery) walkToLeaf(v sim.ID) (path []sim.ID) {
	u := v
	for s.consistent(u) && !s.link(u, sim.Left).IsNone() {
		coin := s.tape.Word(u, 0) & 1
		if u == v && len(path) > 0 {
			path = nil
			coin = 1 - coin
		}
		path = append(path, u)
		u = s.link(u, sim.Left+sim.Role(coin))
	}
	return append(path, u)
}

func (s ptlQuery) solve(v sim.ID) (label sim.Label) {
	if !s.consistent(v) {
		return label
	}
	path := s.walkToLeaf(v)
	if len(path) > 1 {
		label.Symbol = "R"
		if path[1] == s.link(v, sim.Left) {
			label.Symbol = "L"
		}
	}
	for _, u := range path {
		if !s.consistent(u) {
			continue
		}
		vertex := s.probe(u)
		label.Bit ^= vertex.Bit
		if child := vertex.Link(sim.Next); !child.IsNone() {
			label.Bit ^= s.solve(child).Bit
		}
	}
	return label
}
