package record

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lcalab/lcalab/sim"
)

// An AuditMode says on which families a solver's labels are checked before it is timed.
type AuditMode string

// The modes. A folder from before there were audits has the empty one.
const (
	AuditAll      AuditMode = "all"
	AuditMeasured AuditMode = "measured"
	AuditOff      AuditMode = "off"
)

// An Audit is what checking a solver's labels found. The series that share a problem, a
// parameter, a solver, a model and a mode share one Audit, as the same pointer.
//
// A series has none if its mode is off, if it has a budget, or if its solver answers only
// the root. But a fault that a timed trial met is shrunk in any mode, and may then be
// the Counterexample of an Audit with no Labels.
type Audit struct {
	Labels   int      `json:"labels"`   // the vertices at which the checker ran
	Families []string `json:"families"` // that they came from, in the order of checking

	// Of the next six, reports show only Largest. The others are for a reader of audits.json.
	Instances int `json:"instances"`
	Whole     int `json:"whole"` // those of the Instances that were checked at every vertex
	// The sizes, in decimal, of the largest instance that was checked at every vertex, and
	// of the largest that was checked at some. Either is empty if there was none.
	LargestWhole string `json:"largest_whole,omitempty"`
	Largest      string `json:"largest,omitempty"`
	// Identifiers lists the ways in which vertices were numbered.
	Identifiers    []Identifiers `json:"identifiers,omitempty"`
	PortsReordered bool          `json:"ports_reordered,omitempty"`

	// CutShort says that the clock ended the audit. The next run then does it again.
	CutShort bool `json:"cut_short,omitempty"`

	// Notes are whole sentences on what went wrong without proving the solver wrong, such
	// as a failure on too few tapes. A report shows them as warnings.
	Notes []string `json:"notes,omitempty"`
	// Counterexample is nil unless the solver is wrong. The audit ends at the first, and
	// only the cheapest of the solver's trials are then run.
	Counterexample *Counterexample `json:"counterexample,omitempty"`
}

// Convicts reports whether the audit, which may be nil, has shown the solver to be wrong.
func (a *Audit) Convicts() bool { return a != nil && a.Counterexample != nil }

// SparesTrials reports whether the solver was convicted before its trials, so that most of
// them are left out on purpose.
func (a *Audit) SparesTrials() bool { return a.Convicts() && !a.Counterexample.Origin.Timed }

// Identifiers is a way to number the vertices of an instance. Each value is an adjective
// for the word "identifiers".
type Identifiers string

// The ways to number vertices.
const (
	OriginalIDs Identifiers = "original" // the family's own
	ShuffledIDs Identifiers = "shuffled" // 1 to n, in a random order
	SortedIDs   Identifiers = "sorted"   // 1 to n, rising or falling along the paths of the graph
	SparseIDs   Identifiers = "sparse"   // up to n^5, with long runs of equal bits
	WideIDs     Identifiers = "wide"     // above 2^64, and equal in either half of their bits
	UnluckyIDs  Identifiers = "unlucky"  // their random strings are in order, or nearly equal
)

// A Counterexample is an instance that a solver gets wrong, made as small as possible.
type Counterexample struct {
	// Fault says what goes wrong on the smallest instance: "vertex 3 breaks could-join-set",
	// or else the error with which a query ended.
	Fault      string `json:"fault"`
	Constraint string `json:"constraint,omitempty"` // empty if a query ended in an error
	Vertex     string `json:"vertex"`               // that breaks it, or whose query ended
	Vertices   string `json:"vertices"`             // of the smallest instance, in decimal

	Origin Origin `json:"origin"`

	// Instance is the text of the smallest instance's file, and Seed is the --seed with
	// which the command solve repeats the fault. Instance is empty if no file shows the
	// fault, as when the solver must be told a huge n.
	Instance string `json:"instance,omitempty"`
	Seed     uint64 `json:"seed"`
	// Drawing is a whole SVG document of the smallest instance, with the solver's labels and
	// the faulty vertex marked. It is empty if the instance is too large to take in.
	Drawing string `json:"drawing,omitempty"`

	// The rest is filled in when a folder is read. File is the name under
	// which the folder has Instance, and Command shows the fault when it is run
	// in the folder. Each is empty where there is no such thing.
	File    string `json:"-"`
	Command string `json:"-"`
}

// An Origin is the instance on which a fault was first met, before it was shrunk.
type Origin struct {
	Family      string      `json:"family"`      // with any options, as in "regular degree=14"
	Vertices    string      `json:"vertices"`    // in decimal
	Identifiers Identifiers `json:"identifiers"` // with any but the original, ports were reordered too
	// Padded says that the instance was a small one of the family, and that the rest of its
	// Vertices had no edges.
	Padded bool `json:"padded,omitempty"`
	// The solver failed on Failures of the Tapes that were tried on that instance, where a
	// correct one may fail on 1 in Vertices.
	Failures int `json:"failures"`
	Tapes    int `json:"tapes"`
	// Timed says that a timed trial met the fault, and the audit before it did not.
	Timed bool `json:"timed,omitempty"`
}

// An AuditGroup is the series that share one [Audit].
type AuditGroup struct {
	Key    Key
	Mode   AuditMode // [AuditOff] if the series are not audited, for whatever reason
	Series []int     // indices into [Experiment.Series]
}

// AuditGroups puts every series in a group, in the order of their first series.
func (e Experiment) AuditGroups() (groups []AuditGroup) {
	places := map[Key]int{}
	for i, s := range e.Series {
		mode := s.Audit
		if mode == "" || s.Budget != "" { // a solver that is made to guess claims no valid labels
			mode = AuditOff
		}
		solver := s.Solver
		key := keyOf(fmt.Sprintln("audit", e.Seed, s.Problem, s.Param, s.Model, mode,
			solver.Name, solver.OptionText(), solver.Version, solver.Digest))
		if _, known := places[key]; !known {
			places[key] = len(groups)
			groups = append(groups, AuditGroup{Key: key, Mode: mode})
		}
		group := &groups[places[key]]
		group.Series = append(group.Series, i)
	}
	return groups
}

// KeyFor returns the key of the search for a counterexample to one of the group's trials.
func (g AuditGroup) KeyFor(t Trial) Key { return keyOf(fmt.Sprintln(g.Key, t.Key)) }

// SolverFlags returns the flags that give a command the series' solver, on the tape of a seed.
func (s SeriesSpec) SolverFlags(seed uint64) []string {
	flags := []string{"--solver", s.Solver.Name, "--seed", strconv.FormatUint(seed, 10)}
	for option := range strings.FieldsSeq(s.Solver.OptionText()) {
		flags = append(flags, "--option", option)
	}
	if s.Model != sim.Volume {
		flags = append(flags, "--model", string(s.Model))
	}
	return flags
}
