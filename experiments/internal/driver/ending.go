package driver

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/phrase"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
)

// maxFaults is the most counterexamples, faulty trials or adversary's graphs that are spelled out.
const maxFaults = 5

// An ending is what a command prints last, and its exit status.
type ending struct {
	ui.Console
	folder      *store.Folder
	check       bool     // fail on a verdict that disagrees
	scriptFlags []string // that load the experiment's scripts from the working folder
}

// withReport writes the report, says where the evidence is, and fails if anything is wrong.
func (e ending) withReport() error {
	results := e.folder.Results()
	disagrees, err := writeReport(e.Console, e.folder, results)
	if err != nil {
		return err
	}
	e.showCounterexamples(results, false)
	e.showAttacks(results)
	e.showFaultyTrials(results)
	e.Notef("The report is in %s, beside its tables and figures.\n", filepath.Join(e.folder.Dir, "report.html"))
	if err := e.faults(results); err != nil || !e.check {
		return err
	}
	if disagrees {
		return ui.Failed(errors.New(`a verdict is "disagrees"`))
	}
	for _, trials := range results.Trials {
		if slices.ContainsFunc(trials, func(t record.Trial) bool { return t.StoppedByDefault(results.Caps) }) {
			return ui.Failed(errors.New("the default cap on calls stopped a trial, so its claim was not tested; " +
				"if the solver does not loop, set caps.calls"))
		}
	}
	return nil
}

// withoutReport ends a shard, which has to state its faults itself.
func (e ending) withoutReport() error {
	if err := e.folder.WriteEvidence(); err != nil {
		return err
	}
	results := e.folder.Results()
	e.showCounterexamples(results, true)
	e.showFaultyTrials(results)
	return e.faults(results)
}

// convicted returns the first series of each audit that has a counterexample.
func convicted(results record.Results) (series []int) {
	seen := map[*record.Audit]bool{}
	for i, audit := range results.Audits {
		if audit.Convicts() && !seen[audit] {
			seen[audit] = true
			series = append(series, i)
		}
	}
	return series
}

func (e ending) showCounterexamples(results record.Results, withFault bool) {
	commands := store.Commands{Program: shell.Program(), ScriptFlags: e.scriptFlags}
	all := convicted(results)
	for _, series := range all[:min(len(all), maxFaults)] {
		spec := results.Series[series].SeriesSpec
		c := results.Audits[series].Counterexample
		if withFault {
			e.Notef("The solver %s is wrong: %s.\n", spec.Solver.Name, c.Fault)
		}
		if c.File != "" {
			path := filepath.Join(e.folder.Dir, c.File)
			e.Notef("A counterexample with n = %s is in %s.\n", c.Vertices, path)
			e.Notef("  See it with: %s\n", commands.ShowFault(path, spec, c.Seed))
		}
	}
}

// showAttacks says where the adversary's graphs are, if they cost far more than the families do.
func (e ending) showAttacks(results record.Results) {
	commands := store.Commands{Program: shell.Program(), ScriptFlags: e.scriptFlags}
	shown := 0
	for series, attack := range results.Attacks {
		if attack == nil || attack.File == "" || shown == maxFaults {
			continue
		}
		point := attack.Points[attack.Saved]
		if point.BeatsFamilies() {
			shown++
			path := filepath.Join(e.folder.Dir, attack.File)
			e.Notef("The adversary's graph with n = %d is in %s.\n", point.Vertices, path)
			e.Notef("  See it with: %s\n", commands.ShowQuery(path, results.Series[series].SeriesSpec, point))
		}
	}
}

// placeOfFault matches what differs between trials that met one fault. It leaves line numbers.
var placeOfFault = regexp.MustCompile(` [0-9]+`)

// showFaultyTrials prints, for the series without a counterexample, the first faulty trial of
// each that is unlike those before it.
func (e ending) showFaultyTrials(results record.Results) {
	shown := map[string]bool{}
	for series, trials := range results.Trials {
		first := slices.IndexFunc(trials, func(t record.Trial) bool { return t.Status.Faulty() })
		if first < 0 || results.Audits[series].Convicts() || len(shown) == maxFaults {
			continue
		}
		t := trials[first]
		fault := placeOfFault.ReplaceAllString(t.Detail, "")
		if !shown[fault] {
			shown[fault] = true
			name := results.Series[series].Describe()
			e.Notef("%s: trial %d at n = %v is %s: %s\n", name, t.Index, t.N, t.Status, t.Detail)
		}
	}
}

// faults fails if a solver is convicted or a trial is faulty.
func (e ending) faults(results record.Results) error {
	var solvers []string
	for _, series := range convicted(results) {
		solvers = append(solvers, results.Series[series].Solver.Name)
	}
	solvers = slices.Compact(slices.Sorted(slices.Values(solvers)))
	faulty := map[record.Key]bool{}
	for _, trials := range results.Trials {
		for _, t := range trials {
			if t.Status.Faulty() {
				faulty[t.Key] = true
			}
		}
	}
	var what []string
	if len(solvers) > 0 {
		what = append(what, fmt.Sprintf("there is a counterexample to the %s %s",
			phrase.Plural(len(solvers), "solver"), strings.Join(solvers, ", ")))
	}
	if len(faulty) > 0 {
		what = append(what, fmt.Sprintf("%s failed, as %s shows",
			phrase.Count(len(faulty), "trial"), filepath.Join(e.folder.Dir, "trials.csv")))
	}
	if what == nil {
		return nil
	}
	advice := "after mending a solver or a family, raise its Version or run with --fresh"
	if results.Scripts != nil {
		advice = "after mending a script, run again"
	}
	return ui.Failed(fmt.Errorf("%s; %s", strings.Join(what, ", and "), advice))
}
