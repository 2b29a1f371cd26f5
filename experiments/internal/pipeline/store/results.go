package store

import (
	"fmt"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
)

// Results returns the experiment with its stored trials, audits and attacks.
func (f *Folder) Results() record.Results {
	m := f.Manifest
	results := record.Results{Experiment: m.Experiment, ToolVersion: m.ToolVersion, GoVersion: m.GoVersion}
	for series := range results.Series {
		results.Trials = append(results.Trials, f.trialsOf(series))
	}
	results.Audits, results.Attacks, _ = f.gatherFindings()
	return results
}

// WriteEvidence writes the instances and drawings that [Folder.Results] names.
func (f *Folder) WriteEvidence() error {
	_, _, files := f.gatherFindings()
	if len(files) == 0 {
		return nil // a release without audits may have left a counterexample that still holds
	}
	return f.WriteBytes(Evidence, files)
}

// gatherFindings returns the audit and the attack of each series, and the files that they name.
func (f *Folder) gatherFindings() (audits []*record.Audit, attacks []*record.Attack, files map[string][]byte) {
	e := f.Manifest.Experiment
	files = map[string][]byte{}
	here := Commands{Program: "lcalab"}
	for _, script := range record.ScriptCopies(e.Scripts) {
		here.ScriptFlags = append(here.ScriptFlags, "--script", script)
	}

	audits = make([]*record.Audit, len(e.Series))
	convictions := 0
	for _, group := range e.AuditGroups() {
		audit := f.auditOf(group)
		for _, series := range group.Series {
			audits[series] = audit
		}
		if !audit.Convicts() {
			continue
		}
		convictions++
		c := *audit.Counterexample
		audit.Counterexample = &c
		if c.Instance != "" {
			c.File = fmt.Sprintf("counterexample-%d.json", convictions)
			c.Command = here.ShowFault(c.File, e.Series[group.Series[0]].SeriesSpec, c.Seed)
			files[c.File] = []byte(c.Instance)
		}
		if c.Drawing != "" {
			files[fmt.Sprintf("counterexample-%d.svg", convictions)] = []byte(c.Drawing)
		}
	}

	attacks = make([]*record.Attack, len(e.Series))
	saved := 0
	for i, series := range e.Series {
		if series.Family.Name != record.Worst {
			continue
		}
		stored, found := f.attacks.get(series.AttackKey(e.Seed))
		if !found {
			continue
		}
		attacks[i] = &stored.Attack
		if stored.Instance != "" && 0 <= stored.Saved && stored.Saved < len(stored.Points) {
			saved++
			stored.File = fmt.Sprintf("adversary-%d.json", saved)
			stored.Command = here.ShowQuery(stored.File, series.SeriesSpec, stored.Points[stored.Saved])
			files[stored.File] = []byte(stored.Instance)
		}
	}
	return audits, attacks, files
}

// auditOf returns a copy of a group's audit, with the counterexample of its first faulty trial
// if it has none of its own. It returns nil if there is neither.
func (f *Folder) auditOf(group record.AuditGroup) *record.Audit {
	stored, found := f.audits.get(group.Key)
	if failure, ok := f.FirstFailure(group); ok {
		explained, _ := f.audits.get(failure.Key)
		stored.Counterexample = explained.Counterexample
	}
	if !found && stored.Counterexample == nil {
		return nil
	}
	return &stored.Audit
}

// Commands writes the shell commands that show a folder's evidence.
type Commands struct {
	Program     string   // quoted for the shell
	ScriptFlags []string // that load the experiment's scripts
}

func (c Commands) line(words ...[]string) string {
	return c.Program + " " + shell.Words(slices.Concat(append(words, c.ScriptFlags)...)...)
}

// ShowFault returns the command that labels a counterexample and checks the labels.
func (c Commands) ShowFault(path string, s record.SeriesSpec, seed uint64) string {
	return c.line([]string{"solve", path}, s.SolverFlags(seed)) + " | " + c.line([]string{"check", path, "-"})
}

// ShowQuery returns the command that traces the costly query on an adversary's graph.
func (c Commands) ShowQuery(path string, s record.SeriesSpec, point record.AttackPoint) string {
	return c.line([]string{"trace", path, "--query", point.Query}, s.SolverFlags(point.Seed))
}
