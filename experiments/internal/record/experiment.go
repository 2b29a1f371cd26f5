// Package record is the plain data on which planning, running, storing and
// reporting meet: a resolved [Experiment] and its finished [Trial] rows.
package record

import (
	"math/big"

	"github.com/lcalab/lcalab/experiments/lab"
)

// An Experiment is a config with every default filled in and every list
// multiplied out. With the trials, it is all that a report needs.
type Experiment struct {
	Name     string `json:"name"`
	Title    string `json:"title,omitempty"`
	Question string `json:"question,omitempty"`
	See      string `json:"see,omitempty"` // one sentence on what to look for
	Seed     uint64 `json:"seed"`
	Caps     Caps   `json:"caps"`

	Source  string   `json:"source"`  // the config's text
	Command string   `json:"command"` // runs the experiment again
	Scripts []Script `json:"scripts,omitempty"`
	// Folder is the config's, if instance files are found from there. It is absolute,
	// except in the results of an earlier release.
	Folder string `json:"folder,omitempty"`

	Series []Planned `json:"series"`
}

// Caps stop a query that would cost too much. Its trial is stored as [Capped].
type Caps struct {
	Probes uint64 `json:"probes"`
	Bytes  uint64 `json:"bytes"`
	Calls  uint64 `json:"calls,omitempty"` // 0 for an allowance that grows with the probes

	// FreeCalls is the [FreeCalls] of the program that planned the experiment. It is 0
	// in a folder of an earlier release.
	FreeCalls uint64 `json:"free_calls,omitempty"`
}

// Unless a config caps the calls, a query may make FreeCalls of them without probing a
// new vertex, and CallsPerProbe more for each vertex that it has probed. A solver that
// goes round in circles passes that within a minute, and one that merely rereads much
// does not.
const (
	FreeCalls     = 1_000_000_000
	CallsPerProbe = 1000
)

// A Planned series has its sizes, and the claim that it tests.
type Planned struct {
	SeriesSpec
	Sizes  []*big.Int `json:"sizes"`  // true vertex counts, distinct and rising
	Trials int        `json:"trials"` // for each size
	Claim  Claim      `json:"claim"`

	// UpperBounds[i] is the value of the claim's formula at Sizes[i], if it has one.
	UpperBounds []float64 `json:"upper_bounds,omitempty"`
	Against     Against   `json:"against,omitzero"`
	Audit       AuditMode `json:"audit,omitempty"`
	About       About     `json:"about,omitzero"`
}

// About has the catalog's lines on what a series runs, since a report has no catalog.
// It is empty in a folder of an earlier release.
type About struct {
	ProblemName string `json:"problem_name,omitempty"` // in full
	Problem     string `json:"problem,omitempty"`
	Source      string `json:"source,omitempty"` // whose problem it is
	Solver      string `json:"solver,omitempty"`
	Family      string `json:"family,omitempty"`
}

// Against makes a planned series one point of a curve whose axis is an option, and not
// n. Such a series has one size. It is planned and stored like any other, and the
// report joins the points of a curve into one row.
type Against struct {
	Option string  `json:"option"` // empty where the axis is n
	Value  float64 `json:"value"`  // of the option, at this point
	// Curve is the same for the points of one curve, and differs between curves.
	Curve int `json:"curve"`
}

// A Claim is what the theory, or the config's conjecture, says of a series.
type Claim struct {
	ProblemTitle string       `json:"problem_title"`
	ParamKey     lab.ParamKey `json:"param_key"`

	Polylog  bool     `json:"polylog"`  // log^Exponent n, not n^Exponent
	Exponent *big.Rat `json:"exponent"` // the theory's, unless Expected
	Expected bool     `json:"expected"` // the config gave the growth
	// LogStar makes the claim log* n. It is then also the Polylog with Exponent 0,
	// which is otherwise a constant.
	LogStar bool `json:"log_star,omitempty"`

	// Tight says that a smaller exponent contradicts the claim too.
	Tight bool `json:"tight"`
	// SolverLogPower is the power of log n to divide out of the solver's cost.
	SolverLogPower int `json:"solver_log_power"`
	// BoundLogPower is the power of log n in the upper bound on a power of n.
	BoundLogPower int `json:"bound_log_power"`
	// Exponential claims that the cost grows as c^x in the option x of [Against], for
	// some c > 1. Otherwise the claim of such a series is a power of x.
	Exponential bool `json:"exponential,omitempty"`
	// Unstated says that neither the theory nor the config gives a growth, so the curve
	// is fitted and named, and only an UpperBound can give it a verdict.
	Unstated bool `json:"unstated,omitempty"`
	// UpperBound is a formula with its constants, as the config wrote it. If there is
	// one, it decides the verdict.
	UpperBound string `json:"upper_bound,omitempty"`
	// Tolerance replaces the verdict's default unless it is 0.
	Tolerance float64 `json:"tolerance,omitempty"`
}

// WithoutGrowth returns the claim as [Claim.Unstated].
func (c Claim) WithoutGrowth() Claim {
	c.Unstated = true
	c.Exponent = new(big.Rat)
	c.Tight, c.LogStar = false, false
	c.SolverLogPower, c.BoundLogPower = 0, 0
	return c
}
