package store

import (
	"cmp"
	"errors"
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// findings are what a folder stores beside its trials: audits and attacks. Each is a function
// of its key, so any shard may have made it.
type findings struct {
	audits  keyedFile[storedAudit]
	attacks keyedFile[storedAttack]
}

type storedAudit struct {
	// Fingerprint names what the key cannot, since only a catalog knows it: the families that
	// were audited, and their versions.
	Fingerprint string `json:"fingerprint"`
	record.Audit
}

type storedAttack struct {
	record.Attack
	Instance string `json:"instance,omitempty"` // the text of its graph's file
}

func newFindings() findings {
	return findings{keyedFile[storedAudit]{name: auditsName}, keyedFile[storedAttack]{name: attacksName}}
}

func (f *findings) include(dir string, rule precedence) error {
	return cmp.Or(f.audits.include(dir, rule), f.attacks.include(dir, rule))
}

func (f *findings) changed() bool { return f.audits.changed || f.attacks.changed }

// KeepAudit reports whether the audit of a key is stored with that fingerprint. It discards
// one that has another, or that was cut short.
func (f *Folder) KeepAudit(key record.Key, fingerprint string) bool {
	stored, found := f.audits.get(key)
	if found && (stored.Fingerprint != fingerprint || stored.CutShort) {
		f.audits.keepOnly(func(other string) bool { return other != key.String() })
		return false
	}
	return found
}

// PutAudit adds the audit of a [record.AuditGroup], or of a [Failure].
func (f *Folder) PutAudit(key record.Key, fingerprint string, audit record.Audit) {
	f.audits.put(key.String(), storedAudit{fingerprint, audit})
}

// HasAttack reports whether the attack of a key is stored.
func (f *Folder) HasAttack(key record.Key) bool {
	_, found := f.attacks.get(key)
	return found
}

// PutAttack adds an attack, with the text of its instance file if it has one.
func (f *Folder) PutAttack(key record.Key, attack record.Attack, instance string) {
	f.attacks.put(key.String(), storedAttack{attack, instance})
}

// SaveFindings writes the audits and attacks that have been added.
func (f *Folder) SaveFindings() error {
	if !f.changed() {
		return nil
	}
	if err := f.dropDerived(); err != nil {
		return err
	}
	return errors.Join(f.audits.save(f.Dir), f.attacks.save(f.Dir))
}

// Convicted reports whether a group's own audit has shown its solver to be wrong.
func (f *Folder) Convicted(group record.AuditGroup) bool {
	stored, _ := f.audits.get(group.Key)
	return stored.Counterexample != nil
}

// A Failure is the first faulty trial of a group of series.
type Failure struct {
	Series int
	Trial  record.Trial
	Key    record.Key // under which the search for its counterexample is stored, as an audit
}

// FirstFailure returns a group's first faulty trial, unless it has none or is convicted already.
func (f *Folder) FirstFailure(group record.AuditGroup) (Failure, bool) {
	if f.Convicted(group) {
		return Failure{}, false
	}
	for _, series := range group.Series {
		for _, t := range f.trialsOf(series) {
			if t.Status.Faulty() {
				return Failure{series, t, group.KeyFor(t)}, true
			}
		}
	}
	return Failure{}, false
}

// pruneFindings discards the findings that the experiment has no use for. Unlike trials, they
// take only seconds to make again.
func (f *Folder) pruneFindings() {
	e := f.Manifest.Experiment
	used := map[string]bool{}
	for _, group := range e.AuditGroups() {
		used[group.Key.String()] = true
		if failure, ok := f.FirstFailure(group); ok {
			used[failure.Key.String()] = true
		}
	}
	for _, series := range e.Series {
		if series.Family.Name == record.Worst {
			used[series.AttackKey(e.Seed).String()] = true
		}
	}
	isUsed := func(key string) bool { return used[key] }
	f.audits.keepOnly(isUsed)
	f.attacks.keepOnly(isUsed)
}

// Excused returns, for each slot, whether all the series that have it are of convicted solvers.
// The folder is complete without such trials.
func (f *Folder) Excused() []bool {
	excused := slices.Repeat([]bool{true}, f.Planned())
	for _, group := range f.Manifest.Experiment.AuditGroups() {
		if f.Convicted(group) {
			continue
		}
		for _, series := range group.Series {
			for slot := range f.SlotsOf(series) {
				excused[slot] = false
			}
		}
	}
	return excused
}

// Awaited returns the number of trials that are missing and not excused.
func (f *Folder) Awaited() (count int) {
	for slot, excused := range f.Excused() {
		if !excused && !f.Has(slot) {
			count++
		}
	}
	return count
}
