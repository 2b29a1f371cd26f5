package drawing

import (
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
)

// An arrow is one child port that leads to a vertex. Its ends index the records.
type arrow struct {
	from, to int
	role     sim.Role
}

var childRoles = []sim.Role{sim.Next, sim.Left, sim.Right}

// edges returns an arrow for each child port, named by its key, and a plain line
// for each edge that has no arrow.
func edges(
	records []families.Record, index map[sim.ID]int, keys [4]string,
) ([]plots.Edge, map[plots.EdgeKind]plots.Text) {
	arrows := arrowsOf(records, index)
	kinds := edgeKinds(records, arrows, keys)
	var all []plots.Edge
	var used [4]bool
	drawn := map[[2]int]bool{}
	for _, a := range arrows {
		all = append(all, plots.Edge{From: a.from, To: a.to, Kind: kinds[a.role]})
		used[a.role] = true
		drawn[[2]int{min(a.from, a.to), max(a.from, a.to)}] = true
	}
	for from, r := range records {
		for _, id := range r.Neighbors {
			if to := index[id]; from < to && !drawn[[2]int{from, to}] {
				all = append(all, plots.Edge{From: from, To: to, Kind: plots.Unused})
			}
		}
	}

	names := map[plots.EdgeKind]plots.Text{plots.Unused: "edge on no child port"}
	for _, role := range childRoles {
		if used[role] {
			names[kinds[role]] = plots.Text(joined(string(names[kinds[role]]), string(plots.Literal(keys[role]))))
		}
	}
	if left, right := names[plots.LeftChild], names[plots.RightChild]; left != "" && right != "" {
		both := left + " to the left, " + right + " to the right" // they look alike, so they share an entry
		names[plots.LeftChild], names[plots.RightChild] = both, both
	}
	return all, names
}

func arrowsOf(records []families.Record, index map[sim.ID]int) []arrow {
	var arrows []arrow
	for from, r := range records {
		for _, role := range childRoles {
			if port := uint64(r.Ports[role]); port != 0 && port <= uint64(len(r.Neighbors)) {
				arrows = append(arrows, arrow{from, index[r.Neighbors[port-1]], role})
			}
		}
	}
	return arrows
}

// edgeKinds decides how each role is drawn. A role that mostly joins vertices of
// one kind makes paths or trees, and any other hangs sub-instances from them. So
// HC gets paths with attachments, and PTL trees with attachments.
func edgeKinds(records []families.Record, arrows []arrow, keys [4]string) [4]plots.EdgeKind {
	var crossing [4]int // arrows between kinds, less those within one
	for _, a := range arrows {
		if records[a.from].Kind != records[a.to].Kind {
			crossing[a.role]++
		} else {
			crossing[a.role]--
		}
	}
	kinds := [4]plots.EdgeKind{sim.Left: plots.LeftChild, sim.Right: plots.RightChild, sim.Next: plots.Along}
	hanging := [4]plots.EdgeKind{
		sim.Left: plots.LeftAttachment, sim.Right: plots.RightAttachment, sim.Next: plots.Attachment,
	}
	if keys[sim.Left] == "" || keys[sim.Right] == "" {
		hanging[sim.Left], hanging[sim.Right] = plots.Attachment, plots.Attachment
	}
	for _, role := range childRoles {
		if crossing[role] > 0 {
			kinds[role] = hanging[role]
		}
	}
	return kinds
}
