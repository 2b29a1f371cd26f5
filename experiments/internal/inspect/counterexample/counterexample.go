// Package counterexample finds a small instance that a solver gets wrong.
package counterexample

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// A Counterexample is a small instance that a solver gets wrong.
type Counterexample struct {
	Instance *families.Instance
	Seed     uint64 // of the [solving.SolverTape] on which it does
	Fault    string

	// A far probe can also name no vertex, if the graph is too small to have it.
	// That hides the real fault, so it is the last resort.
	missing bool
}

// The search for a counterexample tries every power of two up to SearchSize as
// a ceiling, with searchSeeds seeds each.
const (
	SearchSize  = 1024
	searchSeeds = 8
)

// Find looks for a small instance on which the series' solver fails,
// first in the series' family and then in the problem's others, and shrinks the
// first one found. It returns nil if there is none, or if the context ends.
func Find(ctx context.Context, r *trial.Runner) *Counterexample {
	t := task{r.Task()}
	if t.Solver.Informed != nil {
		return nil
	}
	own, options := r.Family()
	found := t.search(ctx, own, options)
	for _, family := range t.Problem.Families {
		if found == nil && family.Name != own.Name {
			found = t.search(ctx, family, catalog.Defaults(family.Options))
		}
	}
	if found != nil {
		found = t.shrink(ctx, found)
	}
	if ctx.Err() != nil {
		return nil
	}
	return found
}

// A task is a solver under suspicion.
type task struct{ solving.Task }

func (t task) search(ctx context.Context, family lab.Family, options lab.Options) (resort *Counterexample) {
	for ceiling := int64(1); ceiling <= SearchSize && ctx.Err() == nil; ceiling *= 2 {
		for seed := range uint64(searchSeeds) {
			in, err := solving.Draw(family, lab.Setting{Param: t.Param, N: big.NewInt(ceiling), Options: options}, solving.InstanceTape(seed))
			if err != nil {
				break // the family has nothing so small
			}
			records, err := readAll(in)
			if err != nil || records[0].ID == sim.VertexZero() { // which JSON could not hold
				return nil
			}
			if found := t.refute(ctx, records, seed); found != nil && !found.missing {
				return found
			} else if resort == nil {
				resort = found
			}
		}
	}
	return resort
}

func readAll(in *families.Instance) (records []families.Record, err error) {
	defer solving.Catch(&err, "the family")
	return in.Records(), nil
}

// refute returns the graph as a counterexample, if it is one.
func (t task) refute(ctx context.Context, records []families.Record, seed uint64) *Counterexample {
	in, err := families.Stored(records)
	if err != nil {
		return nil
	}
	labels, err := t.Label(ctx, in, solving.SolverTape(seed))
	if err != nil {
		return &Counterexample{in, seed, err.Error(), errors.Is(err, sim.ErrNoVertex)}
	}
	violations, _ := solving.Check(t.Problem.Checker(t.Param), in, labels.At) // a checker's panic is not the solver's fault
	for _, violation := range violations {
		if violation.Constraint != t.Problem.Decline {
			return &Counterexample{in, seed, violation.String(), false}
		}
	}
	return nil
}

// shrink deletes ever shorter runs of vertices while the solver still fails.
func (t task) shrink(ctx context.Context, found *Counterexample) *Counterexample {
	records := found.Instance.Records()
	for length := (len(records) + 1) / 2; length > 0 && ctx.Err() == nil; {
		before := len(records)
		for from := 0; from < len(records) && ctx.Err() == nil; {
			fewer := without(records, from, min(from+length, len(records)))
			if smaller := t.refute(ctx, fewer, found.Seed); smaller != nil && smaller.missing == found.missing {
				found, records = smaller, fewer
			} else {
				from += length
			}
		}
		if len(records) == before {
			length /= 2
		}
	}
	return found
}

// without returns the graph less records[from:to]. Ports that led there become
// ⊥, and the others keep their targets.
func without(records []families.Record, from, to int) []families.Record {
	gone := map[sim.ID]bool{}
	for _, r := range records[from:to] {
		gone[r.ID] = true
	}
	kept := slices.Concat(records[:from], records[to:])
	for i, r := range kept {
		neighbors := slices.DeleteFunc(slices.Clone(r.Neighbors), func(id sim.ID) bool { return gone[id] })
		for role, port := range r.Ports {
			if port != 0 && int(port) <= len(r.Neighbors) {
				r.Ports[role] = sim.Port(1 + slices.Index(neighbors, r.Neighbors[port-1]))
			}
		}
		kept[i].Neighbors, kept[i].Ports = neighbors, r.Ports
	}
	return kept
}
