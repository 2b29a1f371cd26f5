// Package view gives checkers the radius-one neighbourhood of a vertex.
//
// It works from ports and adjacency lists, as the definitions do, and uses none
// of the shortcuts that solvers take. A fault in those then shows as a rejected
// labeling.
package view

import "github.com/lcalab/lcalab/sim"

// A View is a vertex with the neighbours that its ports lead to.
type View struct {
	sim.Vertex
	Near [4]sim.Vertex // by role; the zero Vertex for ⊥
}

// Children lists the roles other than the parent.
var Children = [...]sim.Role{sim.Left, sim.Right, sim.Next}

// At reads the view of a vertex.
func At(g sim.Graph, id sim.ID) *View {
	v := new(View)
	g.Read(id, &v.Vertex)
	for role := range v.Near {
		if other := follow(&v.Vertex, sim.Role(role)); !other.IsNone() {
			g.Read(other, &v.Near[role])
		}
	}
	return v
}

func follow(v *sim.Vertex, role sim.Role) sim.ID { return v.Neighbor(v.Ports()[role]) }

// Has reports whether the port for the role leads to a vertex.
func (v *View) Has(role sim.Role) bool { return !v.Near[role].ID.IsNone() }

// Label returns the label of the neighbour in the role, or (⊥, 0) for none.
func (v *View) Label(labels sim.Labeling, role sim.Role) sim.Label {
	if !v.Has(role) {
		return sim.Label{}
	}
	return labels(v.Near[role].ID)
}

// wellLinked is conditions 1 and 2 of both definitions of consistency: the ports
// are distinct, and each child names the vertex as its parent. A port above the
// degree fails too.
func (v *View) wellLinked() bool {
	ports := v.Ports()
	for role, port := range ports {
		if int64(port) > int64(v.Degree()) {
			return false
		}
		for _, earlier := range ports[:role] {
			if port != 0 && port == earlier {
				return false
			}
		}
	}
	for _, role := range Children {
		if v.Has(role) && follow(&v.Near[role], sim.Parent) != v.ID {
			return false
		}
	}
	return true
}

// childKinds reports whether each child that exists has the kind given for it.
func (v *View) childKinds(left, right, next sim.Kind) bool {
	for i, kind := range [...]sim.Kind{left, right, next} {
		if v.Has(Children[i]) && v.Near[Children[i]].Kind != kind {
			return false
		}
	}
	return true
}

// ConsistentInTree is consistency for a multi-level binary tree labeling.
func (v *View) ConsistentInTree() bool {
	return v.wellLinked() && v.Has(sim.Left) == v.Has(sim.Right) && v.childKinds(v.Kind, v.Kind, v.Kind-1)
}

// ConsistentOnPath is consistency for a T-labeling, given the left and right
// children in T of the vertex's type.
func (v *View) ConsistentOnPath(left, right sim.Kind) bool {
	claimed := !v.Has(sim.Parent)
	for _, role := range Children {
		claimed = claimed || follow(&v.Near[sim.Parent], role) == v.ID
	}
	return v.wellLinked() && claimed && v.childKinds(left, right, v.Kind)
}

// Broken collects the constraints that fail at one vertex.
type Broken []sim.Constraint

// Unless adds the constraint if it does not hold.
func (b *Broken) Unless(holds bool, constraint sim.Constraint) {
	if !holds {
		*b = append(*b, constraint)
	}
}
