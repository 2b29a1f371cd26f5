package record

import (
	"math/big"
	"strings"

	"github.com/lcalab/lcalab/sim"
)

// A Trial is the result of one instance, one tape and a few queries.
type Trial struct {
	Key   Key
	N     *big.Int // shared with the plan: never changed
	Index int      // from 0, among the trials of one size

	Probes     uint64   // the most that one query made
	RootProbes uint64   // made by the query at the root
	Calls      uint64   // the most oracle calls of one query, repeats included
	LowerBound *big.Int // nil if the family has none

	Spread Spread // if the series has one

	// Where the measure is [Rounds]: the most of one query, and the fewest in
	// which the root's bit can be known, or nil.
	Rounds      uint64
	RoundsBound *big.Int

	Count CountStats // where the measure is the solver's own counter
	Tail  Tail       // where the queries are [TailQuery]

	Found Found // if the series' family is [Worst]

	Checked    int    // vertices at which the local checker ran
	Correct    Answer // whether the root's bit, guessed or not, is the planted one
	Determined Answer // under a budget, whether the root's probes determine its bit

	Status  Status
	Detail  string // one line, for a status other than OK
	Seconds float64
}

// Worst is the family that stands for a search over all the others.
const Worst = "worst"

// Found is what a search chose. The trial's N is then a ceiling.
type Found struct {
	Family   string // with its options, as a config would name it
	Vertices string // the instance's true size, in decimal
	Query    string // the trial's costliest, as in "the root" or "type RL"
}

// A Spread describes all the queries of a trial, where they favour no vertex.
type Spread struct {
	Mean, Deviation float64 // of the probes
	Tail            uint64  // the probes that suffice for [TailShare] of the queries
	MeanBit         float64 // the share of outputs with bit 1
}

// StoppedByDefault reports whether the default cap on calls stopped the trial, and so
// no cap that its config asked for.
func (t *Trial) StoppedByDefault(caps Caps) bool {
	return t.Status == Capped && caps.Calls == 0 && strings.Contains(t.Detail, sim.ErrCallLimit.Error())
}

// CountStats describes the solver's own counter over the queries of a trial.
type CountStats struct {
	Most uint64
	// Mean and Deviation are set where the trial has a [Spread].
	Mean, Deviation float64
}

// A Tail says how a trial estimated the cost that one query in n reaches. The estimate
// itself is the trial's [Trial.Value].
type Tail struct {
	StdErr float64 // of the estimate, in the measure's unit
	// Stuck says why the levels ended before a share of 1/n, or is empty if they did not.
	// The estimate is then a cost that was reached, and the truth may be higher.
	Stuck string
	// Levels has points of the curve, the cheapest first, as [FormatLevels] writes them.
	Levels string
}

// TailShare is the quantile in [Spread.Tail].
const TailShare = 0.99

// An Answer is yes or no, or empty where the question does not arise.
type Answer string

// The answers, as they are stored.
const (
	Yes Answer = "1"
	No  Answer = "0"
)

// A Status says how a trial ended.
type Status string

// The statuses that a correct solver can have.
const (
	OK         Status = "ok"
	Declined   Status = "declined"    // the solver gave up, as the theory lets it with small probability
	OverBudget Status = "over-budget" // the series' budget stopped a query
	Capped     Status = "capped"      // a cap stopped a query, so the counts are too low
)

// The statuses that show a fault.
const (
	Invalid    Status = "invalid"     // the checker rejected a label
	WrongBit   Status = "wrong-bit"   // the root's bit is not the planted one
	UnderBound Status = "under-bound" // the root answered on fewer probes than the lower bound
	FarProbe   Status = "far-probe"   // the solver broke the rules of VOLUME
	Failed     Status = "failed"      // a panic, a probe of no vertex, or a query that did not repeat itself
)

// Statuses lists every status, the harmless ones first.
var Statuses = []Status{OK, Declined, OverBudget, Capped, Invalid, WrongBit, UnderBound, FarProbe, Failed}

// Faulty reports whether the status shows a fault in a solver or a family.
func (s Status) Faulty() bool { return s != OK && s != Declined && s != OverBudget && s != Capped }

// Results is an experiment with the trials that are stored for it.
type Results struct {
	Experiment
	// Trials[i] holds the finished trials of Series[i], in order of size and then
	// of index. Some may be missing.
	Trials [][]Trial

	// Audits[i] and Attacks[i] belong to Series[i]. An entry is nil where the series
	// has none, and either list may be shorter than Series.
	Audits  []*Audit
	Attacks []*Attack

	ToolVersion, GoVersion string
}
