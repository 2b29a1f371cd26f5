package driver

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/driver/slurm"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/sweep"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
)

// A Cluster runs a plan as a Slurm job array.
type Cluster struct {
	ui.Console
	Recipe     Recipe
	Plan       *plan.Plan // of the recipe
	Dir        string
	Shards     int
	Options    []string // for sbatch
	MaxRunning int      // 0 for no limit
	Submit     bool
}

// Do writes the job, and submits it or says how to.
func (s *Cluster) Do(ctx context.Context) error {
	written, err := s.write(ctx)
	switch {
	case err != nil || !written:
		return err
	case s.Submit: // with the folder unlocked, for the merge job
		return slurm.Submit(ctx, s.Dir, s.Out, s.Err)
	}
	_, err = fmt.Fprintf(s.Out, "Submit with: %s\n", shell.Words("sh", slurm.SubmitScript(s.Dir)))
	return err
}

// write gathers what earlier tasks stored, and writes a job for the rest. If
// there is no rest, it reports the experiment instead.
func (s *Cluster) write(ctx context.Context) (written bool, err error) {
	out, err := filepath.Abs(s.Dir)
	if err == nil {
		err = slurm.CheckFolder(out)
	}
	if err != nil {
		return false, err
	}
	folder, err := open(s.Console, s.Dir)
	if err != nil {
		return false, err
	}
	defer folder.Close()
	if err := slurm.CheckNoTask(s.Dir); err != nil {
		return false, err
	}
	if err := slurm.CheckNoJob(ctx, s.Dir); err != nil {
		s.Warn(err.Error())
	}
	if err := mergeInto(s.Console, folder, manifest(s.Plan, s.Shards), slurm.ShardFolders(s.Dir)); err != nil {
		return false, err
	}
	studies := slices.Concat(audits(s.Plan, folder), attacks(s.Plan, folder))
	if folder.Awaited() == 0 && len(studies) == 0 {
		stored := phrase.Count(folder.Planned()-folder.Missing(), "trial")
		s.Notef("%s: nothing to submit, with %s stored.\n", s.Plan.Name, stored)
		return false, reportAndJudge(s.Console, folder, false)
	}
	job := slurm.Job{
		Name: s.Plan.Name, Out: out, Shards: s.Shards, Options: s.Options, MaxRunning: s.MaxRunning,
		Tasks: s.tasks(folder, studies),
	}
	if job.Plan, err = s.Recipe.freeze(s.Plan); err != nil {
		return false, err
	}
	if job.Program, err = os.Executable(); err != nil {
		return false, err
	}
	if err := folder.Save(); err != nil {
		return false, err
	}
	return true, job.Write(s.Warn)
}

// tasks returns the shards that lack trials or studies, and prints their cost. It notes the
// others as finished.
func (s *Cluster) tasks(folder *store.Folder, studies []study) (tasks []int) {
	owners := sweep.Split(s.Plan, s.Shards)
	costs := make([]float64, s.Shards)
	for _, study := range studies {
		costs[owners[firstSlot(folder, study.series[0])]] += studySeconds
	}
	excused := folder.Excused()
	missing := sweep.Batches(s.Plan, func(slot int) bool { return !folder.Has(slot) && !excused[slot] })
	for _, b := range missing {
		for _, index := range b.Indices {
			costs[owners[b.FirstSlot+index]] += b.Seconds
		}
	}
	delete(folder.Manifest.Shards, s.Shards)
	folder.Manifest.NoteShards(s.Shards)
	for shard, cost := range costs {
		if cost > 0 {
			tasks = append(tasks, shard)
		} else {
			folder.Manifest.NoteShards(s.Shards, shard)
		}
	}
	fmt.Fprintf(s.Out, "%s: %d of %s to run, in %s. The longest takes roughly %s on one core.\n",
		s.Plan.Name, folder.Awaited(), phrase.Count(folder.Planned(), "trial"),
		phrase.Count(len(tasks), "task"), ui.Seconds(slices.Max(costs)))
	cores := slurm.Cores(s.Options)
	task := sweep.RunBytes(s.Plan, missing, cores)
	merge := sweep.ReportBytes(s.Plan, cores)
	fmt.Fprintf(s.Out, "On %s, allow %s for a task and %s for the merge job: --mem=%.0fM covers both.\n",
		phrase.Count(cores, "core"), ui.Bytes(task), ui.Bytes(merge), math.Ceil(max(task, merge)/(1<<20)))
	return tasks
}
