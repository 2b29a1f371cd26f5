package audit

import (
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/graphio/drawing"
	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/plots"
	"github.com/lcalab/lcalab/sim"
)

// mostDrawn is the most vertices in a drawing.
const mostDrawn = 256

// replayCalls lets a script's own limits end a loop, since their message names its line.
const replayCalls = 1 << 26

// replay does to a witness what the commands solve and check would do. It returns the labels,
// which are nil unless every query gave one, and the first fault.
func (a *auditor) replay(w witness) (solving.Labels, *fault) {
	if w.records == nil {
		return nil, nil
	}
	if len(w.records) > mostDrawn { // it may take too long, and there is nothing to draw
		return nil, a.repeat(w.specimen, w.fault, nil)
	}
	asker, err := a.task.Start(w.Instance, w.tape)
	if err != nil {
		return nil, &fault{vertex: w.fault.vertex, err: err}
	}
	limits := sim.NoLimits()
	limits.Calls = replayCalls
	labels := solving.Labels{}
	for _, id := range w.IDs {
		if labels[id], _, err = asker.Ask(a.ctx, id, limits); a.ctx.Err() != nil {
			return nil, nil
		} else if err != nil {
			return nil, &fault{vertex: id, err: err}
		}
	}
	for _, violation := range a.violations(w, labels) {
		if violation.Constraint == w.fault.constraint {
			return labels, &fault{vertex: violation.ID, constraint: violation.Constraint}
		}
	}
	return nil, nil
}

func (a *auditor) violations(w witness, labels solving.Labels) []solving.Violation {
	// If the checker fails at some vertex, the violations before it will do.
	found, _ := solving.Check(a.task.Problem.Checker(a.task.Param), w.Instance, labels.At)
	return found
}

// describe returns all that a report says of a witness. The labels may be nil.
func (a *auditor) describe(w witness, labels solving.Labels, origin record.Origin) *record.Counterexample {
	origin.Timed = a.guilty
	c := &record.Counterexample{
		Fault: w.fault.String(), Constraint: string(w.fault.constraint), Vertex: w.fault.vertex.String(),
		Vertices: w.Size.String(), Origin: origin,
	}
	if w.records == nil {
		return c
	}
	in := graphfile.Instance{Problem: a.task.Problem, Param: a.task.Param, Instance: w.Instance}
	if a.replayable(w) {
		c.Instance = fileOf(in, w.records)
		c.Seed = w.seed
	}
	if len(w.records) <= mostDrawn {
		scene := drawing.Scene{Instance: in, Labels: labels}
		if labels == nil {
			scene.Violations = []solving.Violation{{ID: w.fault.vertex}}
		} else {
			scene.Violations = a.violations(w, labels)
			scene.Remarks = []string{c.Fault}
		}
		if w.padded() {
			scene.Remarks = append(scene.Remarks, "the other vertices have no edges")
		}
		c.Drawing = draw(scene)
	}
	return c
}

// fileOf returns the text of an instance's file, in which any padding is spelled out. It is empty
// if a user's family has made a graph that no file can hold.
func fileOf(in graphfile.Instance, records []families.Record) string {
	taken := placesOf(records)
	records = slices.Clone(records)
	for id := uint64(1); int64(len(records)) < in.Size.Int64(); id++ {
		if _, ok := taken[sim.NewID(id)]; !ok {
			records = append(records, families.Record{ID: sim.NewID(id), Kind: records[0].Kind})
		}
	}
	var file strings.Builder
	var err error
	in.Instance, err = families.Stored(records)
	if err != nil || graphfile.WriteInstance(&file, in) != nil {
		return ""
	}
	return file.String()
}

// draw returns a scene as SVG, or nothing if a user's family has made one that cannot be drawn.
func draw(scene drawing.Scene) (svg string) {
	var err error
	defer solving.Catch(&err, "the drawing")
	var text strings.Builder
	if scene.Graph().Write(&text, plots.SVG) != nil {
		return ""
	}
	return text.String()
}
