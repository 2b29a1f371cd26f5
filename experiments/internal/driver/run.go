// Package driver takes an experiment through the pipeline, in one results folder,
// and tells the user what happens. It is the work behind the commands run, merge,
// report and slurm.
package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/lcalab/lcalab/experiments/internal/driver/slurm"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
)

// A Run runs a plan, or one shard of it.
type Run struct {
	ui.Console
	Plan    *plan.Plan
	Dir     string
	Workers int
	Shard   sweep.Shard
	Reuse   []string // folders whose trials are copied
	Fresh   bool     // first move the folder's data out of the way
	Check   bool     // fail on a verdict that disagrees
	Task    bool     // a cluster job runs it, and will merge it
	Resume  string   // the command that carries on after a stop

	owns func(slot int) bool
}

// Do runs the audits, the attacks and the trials that are missing, in that order. Unless it is
// a shard, it then reports the experiment.
func (r *Run) Do(ctx context.Context) error {
	r.owns = r.Shard.Slots(r.Plan)
	folder, err := open(r.Console, r.Dir)
	if err != nil {
		return err
	}
	defer folder.Close()
	if err := r.prepare(ctx, folder); err != nil {
		return err
	}
	err = r.runMissing(ctx, folder)
	if err = cmp.Or(folder.StopAppending(), err); err != nil {
		return r.explainStop(ctx, folder, err)
	}
	if err := r.runStudies(ctx, folder, explanations(r.Plan, folder)); err != nil {
		return r.explainStop(ctx, folder, err)
	}
	if r.Shard.Count > 0 {
		folder.Manifest.NoteShards(r.Shard.Count, r.Shard.Index)
	}
	if err := folder.Save(); err != nil {
		return r.explainStop(ctx, folder, fmt.Errorf("%w; every trial is stored", err))
	}
	switch {
	case r.Task:
		fmt.Fprintf(r.Out, "Shard %v is finished in %s. The merge job joins it with the others.\n", r.Shard, r.Dir)
	case r.Shard.Count > 0:
		fmt.Fprintf(r.Out, "Shard %v is finished in %s. Join the shards with %s SHARD_DIR...\n",
			r.Shard, r.Dir, shell.Command("merge", "--out", "DIR"))
	}
	end := ending{Console: r.Console, folder: folder, check: r.Check, scriptFlags: r.Plan.ScriptFlags(r.Dir)}
	if r.Shard.Count > 0 {
		return end.withoutReport()
	}
	return end.withReport()
}

// prepare reads the trials that need not run.
func (r *Run) prepare(ctx context.Context, folder *store.Folder) error {
	if r.Fresh {
		if err := cmp.Or(slurm.CheckNoTask(r.Dir), slurm.CheckNoJob(ctx, r.Dir)); err != nil {
			return fmt.Errorf("--fresh would move a cluster job's files: %w", err)
		}
		old, err := folder.Clear()
		if err != nil {
			return err
		}
		if old != "" {
			r.Notef("Moved the old data to %s.\n", old)
		}
	}
	r.Note(store.Reruns(r.Dir, r.Plan.Experiment)...)
	if err := folder.Adopt(manifest(r.Plan, r.Shard.Count)); err != nil {
		return err
	}
	for _, dir := range r.Reuse {
		if err := folder.Borrow(dir, r.owns); err != nil {
			return err
		}
	}
	noteSkipped(r.Console, folder.Set)
	return nil
}

// missing returns the trials that this command has to run.
func (r *Run) missing(stored *store.Set) []sweep.Batch {
	return sweep.Batches(r.Plan, func(slot int) bool { return r.owns(slot) && !stored.Has(slot) })
}

func (r *Run) runMissing(ctx context.Context, folder *store.Folder) error {
	if err := r.auditAndAttack(ctx, folder); err != nil {
		return err
	}
	skipped := r.skippedSlots(folder)
	batches := sweep.Batches(r.Plan, func(slot int) bool { return r.owns(slot) && !folder.Has(slot) && !skipped[slot] })
	var owned, stored int
	for slot := range folder.Planned() {
		if r.owns(slot) {
			owned++
			if folder.Has(slot) {
				stored++
			}
		}
	}
	todo := sweep.Total(batches).Trials
	why := ""
	if stored+todo < owned {
		why = " A solver that fails its audit gets only its cheapest trials."
	}
	if todo == 0 {
		r.Notef("%s: nothing to run, with %s stored.%s\n", r.Plan.Name, phrase.Count(stored, "trial"), why)
		return nil
	}
	if err := folder.StartAppending(); err != nil {
		return err
	}
	r.Notef("%s: running %d of %s on %s.%s\n",
		r.Plan.Name, todo, phrase.Count(owned, "trial"), phrase.Count(r.Workers, "worker"), why)
	r.warnOfCaps(batches)
	display := newProgressDisplay(r.Err)
	defer display.Close()
	return sweep.Run(ctx, r.Plan, batches, sweep.Options{Workers: r.Workers, Store: folder.Append, Watch: display.Show})
}

// convictedProbes is what each series of a convicted solver may still spend, by the forecast.
// That takes a script under a second.
const convictedProbes = 1e5

// skippedSlots returns the trials of convicted solvers that are not worth their time: the searches
// for the worst case, and all but the smallest sizes. It depends on neither shards nor stored trials.
func (r *Run) skippedSlots(folder *store.Folder) []bool {
	skipped := folder.Excused()
	spent := make([]float64, len(r.Plan.Series))
	for _, b := range sweep.Batches(r.Plan, func(slot int) bool { return skipped[slot] }) {
		probes := b.Each.Probes
		series := r.Plan.Series[b.Series]
		if series.Queries == record.SampleQueries && !series.Claim.Tight {
			n, _ := b.N.Float64()
			probes += min(n, convictedProbes) // the forecast leaves out the search for a costlier query
		}
		spent[b.Series] += probes * float64(len(b.Indices))
		for _, index := range b.Indices {
			skipped[b.FirstSlot+index] = b.Each.Searches || spent[b.Series] > convictedProbes
		}
	}
	return skipped
}

// explainStop adds to an error how to carry on.
func (r *Run) explainStop(ctx context.Context, folder *store.Folder, err error) error {
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		stored := phrase.Count(folder.Planned()-folder.Missing(), "trial")
		return ui.Interrupted(fmt.Errorf("interrupted with %s stored; resume with: %s", stored, r.Resume))
	}
	if unstored, ok := errors.AsType[*store.UnstoredError](err); ok {
		r.Notef("The disk did not take these rows. Add them to the end of trials.csv, "+
			"or their trials run again:\n%s", unstored.Rows)
	}
	return fmt.Errorf("%w; once that is mended, resume with: %s", err, r.Resume)
}
