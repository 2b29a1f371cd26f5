package driver

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/audit"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
)

// A study is stored work other than a trial: an audit, an attack, or the search for a faulty
// trial's counterexample.
type study struct {
	series []int // that it is about
	// run does the work, on any goroutine. It returns the function that adds the result to
	// the folder. Its only error is the context's.
	run func(context.Context) (keep func(), err error)
}

// studySeconds is a rough forecast of one study.
const studySeconds = 1

// audits returns the audits that the folder lacks.
func audits(p *plan.Plan, folder *store.Folder) (missing []study) {
	for _, group := range p.AuditGroups() {
		if group.Mode == record.AuditOff {
			continue
		}
		planned := audit.NewPlan(p.Experiment, group, p.Runners)
		if planned == nil || folder.KeepAudit(group.Key, planned.Fingerprint()) {
			continue
		}
		missing = append(missing, study{group.Series, func(ctx context.Context) (func(), error) {
			result, err := planned.Run(ctx)
			return func() { folder.PutAudit(group.Key, planned.Fingerprint(), result) }, err
		}})
	}
	return missing
}

// attacks returns the attacks that the folder lacks. A convicted solver needs none.
func attacks(p *plan.Plan, folder *store.Folder) (missing []study) {
	listed := map[record.Key]bool{}
	for _, group := range p.AuditGroups() {
		for _, series := range group.Series {
			runner := p.Runners[series]
			isCurve := p.Series[series].Against.Option != "" // the adversary speaks only of growth in n
			if !runner.Searches() || isCurve || folder.Convicted(group) {
				continue
			}
			key := p.Series[series].AttackKey(p.Seed)
			if folder.HasAttack(key) || listed[key] {
				continue
			}
			listed[key] = true
			missing = append(missing, study{[]int{series}, func(ctx context.Context) (func(), error) {
				attack, built, err := runner.Attack(ctx, p.Seed, p.Series[series].Claim)
				var file strings.Builder
				in := graphfile.Instance{Problem: runner.Task().Problem, Param: runner.Task().Param, Instance: built}
				if built != nil && graphfile.WriteInstance(&file, in) != nil {
					file.Reset() // the costs stand, though no file can hold a user's graph
				}
				return func() { folder.PutAttack(key, attack, file.String()) }, err
			}})
		}
	}
	return missing
}

// explanations returns the searches that the folder lacks, for the counterexamples of the first
// few solvers that passed their audits and failed a trial.
func explanations(p *plan.Plan, folder *store.Folder) (missing []study) {
	failures := 0
	for _, group := range p.AuditGroups() {
		failure, failed := folder.FirstFailure(group)
		if !failed || failures == maxFaults {
			continue
		}
		failures++
		planned := audit.NewPlan(p.Experiment, group, p.Runners)
		if planned == nil || folder.KeepAudit(failure.Key, planned.Fingerprint()) {
			continue
		}
		missing = append(missing, study{group.Series, func(ctx context.Context) (func(), error) {
			series := failure.Series
			found, err := planned.Explain(ctx, p.Series[series].SeriesSpec, p.Runners[series], failure.Trial)
			result := record.Audit{Counterexample: found}
			return func() { folder.PutAudit(failure.Key, planned.Fingerprint(), result) }, err
		}})
	}
	return missing
}

func firstSlot(folder *store.Folder, series int) int {
	for slot := range folder.SlotsOf(series) {
		return slot
	}
	return 0 // every series has a trial
}

// auditAndAttack runs the studies that come before the trials. Every shard audits the solvers
// that it is to time, while an attack belongs to the shard that has its series' first trial.
func (r *Run) auditAndAttack(ctx context.Context, folder *store.Folder) error {
	ownAudits := slices.DeleteFunc(audits(r.Plan, folder), func(s study) bool { return !r.ownsAny(folder, s.series) })
	ownAttacks := func() []study {
		anothers := func(s study) bool { return !r.owns(firstSlot(folder, s.series[0])) }
		return slices.DeleteFunc(attacks(r.Plan, folder), anothers)
	}
	var tasks []string
	if len(ownAudits) > 0 {
		tasks = append(tasks, "checking the solvers' labels in "+phrase.Count(len(ownAudits), "audit"))
	}
	if len(ownAttacks()) > 0 {
		tasks = append(tasks, "building hard instances")
	}
	if tasks == nil {
		return nil
	}
	if err := folder.Save(); err != nil {
		return err
	}
	r.Notef("%s: %s.\n", r.Plan.Name, strings.Join(tasks, ", and "))
	if err := r.runStudies(ctx, folder, ownAudits); err != nil {
		return err
	}
	return r.runStudies(ctx, folder, ownAttacks())
}

func (r *Run) ownsAny(folder *store.Folder, series []int) bool {
	for _, one := range series {
		for slot := range folder.SlotsOf(one) {
			if r.owns(slot) {
				return true
			}
		}
	}
	return false
}

// saveEvery spaces out the rewriting of the files that hold the studies' results.
const saveEvery = time.Second

// runStudies runs studies side by side, and stores their results. When the context ends, it
// returns without waiting for them, since a solver that makes no probe never hears of it.
func (r *Run) runStudies(ctx context.Context, folder *store.Folder, studies []study) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	waiting := make(chan study, len(studies))
	for _, s := range studies {
		waiting <- s
	}
	close(waiting)
	finished := make(chan func(), len(studies))
	// More workers than cores would only bring each audit nearer to being cut short.
	for range min(r.Workers, runtime.GOMAXPROCS(0)) {
		go func() {
			for s := range waiting {
				keep, err := s.run(ctx)
				if err != nil {
					return
				}
				finished <- keep
			}
		}()
	}
	ticker := time.NewTicker(saveEvery)
	defer ticker.Stop()
	for left := len(studies); left > 0; {
		select {
		case keep := <-finished:
			keep()
			left--
		case <-ticker.C:
			if err := folder.SaveFindings(); err != nil {
				return err
			}
		case <-ctx.Done():
			return cmp.Or(folder.SaveFindings(), ctx.Err())
		}
	}
	return folder.SaveFindings()
}
