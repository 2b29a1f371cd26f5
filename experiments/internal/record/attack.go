package record

import (
	"fmt"
	"math"
	"math/big"
)

// An Attack is what the adversary achieved by building graphs against the solver of one
// series of the family [Worst]. It chooses its own sizes, whatever the sweep's are.
type Attack struct {
	Points []AttackPoint `json:"points"` // by rising size; empty if no graph could be built
	// Stopped says why the next size was not built, where that is not for lack of need,
	// as in "the solver failed: …".
	Stopped string `json:"stopped,omitempty"`

	// Saved is the index of the point whose graph is kept in a file. It is the costliest
	// of those that are small enough to read.
	Saved int `json:"saved"`
	// File is the name of that file in the results folder, and Command traces the
	// point's query on it. Both are filled in when a folder is read.
	File    string `json:"file,omitempty"`
	Command string `json:"command,omitempty"`
}

// An AttackPoint is the costliest graph that the adversary built at one size.
type AttackPoint struct {
	Vertices int `json:"vertices"`
	// Cost is in the series' measure, and is the mean over tapes that the search never saw.
	Cost float64 `json:"cost"`
	// FamilyCost is the most that was found on any of the problem's families, left as it is.
	FamilyCost float64 `json:"family_cost"`
	// Deterministic says that the solver read no random bit on this graph.
	Deterministic bool `json:"deterministic,omitempty"`

	// Graph says how the graph was made, as in "a path, with falling identifiers".
	Graph string `json:"graph"`
	// Query is the identifier of the vertex that was asked, in decimal. It is also the
	// graph's root. Seed is the --seed that gives the costliest of the tapes.
	Query string `json:"query"`
	Seed  uint64 `json:"seed"`
}

// Built is the [Found.Family] of a trial that ran on a graph of the adversary's.
const Built = "built"

// attackVersion must go up whenever the adversary builds or measures differently.
const attackVersion = 1

// AttackKey returns the identity of the series' attack. The claim is part of it, since the
// adversary goes on to larger graphs until they can tell a linear cost from the claim.
func (p Planned) AttackKey(seed uint64) Key {
	series := p.Key(seed, new(big.Int), 0)
	claim := p.Claim
	return keyOf(fmt.Sprintln("attack", attackVersion, series, claim.Polylog, claim.Exponent, claim.BoundLogPower))
}

// BoundAt returns the claim's upper bound at n vertices, with the constant 1 and with
// logarithms to base 2.
func (c Claim) BoundAt(n float64) float64 {
	exponent := 1.0
	if c.Exponent != nil {
		exponent, _ = c.Exponent.Float64()
	}
	log := max(1, math.Log2(n))
	if c.Polylog {
		return math.Pow(log, exponent)
	}
	return math.Pow(n, exponent) * math.Pow(log, float64(c.BoundLogPower))
}

// IsSublinear reports whether the claim's upper bound grows more slowly than n.
func (c Claim) IsSublinear() bool {
	return c.Polylog || c.Exponent != nil && c.Exponent.Cmp(big.NewRat(1, 1)) < 0
}

// Largest returns the point with the most vertices, or a zero one if there is none.
func (a Attack) Largest() AttackPoint {
	if len(a.Points) == 0 {
		return AttackPoint{}
	}
	return a.Points[len(a.Points)-1]
}

// A cost is linear if it is at least LinearShare of the vertices, and has grown at least as
// n^linearExponent since the size before. The exponent leaves room for the noise of a mean.
const (
	LinearShare    = 1.0 / 16
	linearExponent = 0.85
)

// IsLinear reports whether the cost is still linear at the largest size.
func (a Attack) IsLinear() bool {
	if len(a.Points) < 2 {
		return false
	}
	before, last := a.Points[len(a.Points)-2], a.Largest()
	growth := math.Pow(float64(last.Vertices)/float64(before.Vertices), linearExponent)
	return last.Cost >= LinearShare*float64(last.Vertices) && last.Cost >= growth*before.Cost
}

// An O() hides a constant, so a linear cost refutes a bound only if it is many times as large.
// WellAbove suffices for a solver that reads no random bit, and any other needs FarAbove. Against a
// power of n the first must also cost beyondFamilies times as much as on any family, since a
// solver that samples at a high rate may take every vertex of a small graph without a coin.
const (
	WellAbove      = 8
	FarAbove       = 64
	beyondFamilies = 4
)

// BeatsFamilies reports whether the graph is far costlier than any family's of its size.
func (p AttackPoint) BeatsFamilies() bool { return p.Cost >= beyondFamilies*p.FamilyCost }

// Exceeds reports whether the cost is linear, and too far above the claim's bound at the largest
// size for a constant to explain.
func (a Attack) Exceeds(c Claim) bool {
	last := a.Largest()
	factor := float64(FarAbove)
	if last.Deterministic && (c.Polylog || last.BeatsFamilies()) {
		factor = WellAbove
	}
	return c.IsSublinear() && a.IsLinear() && last.Cost >= factor*c.BoundAt(float64(last.Vertices))
}

// CastsDoubtOn reports whether the cost is linear, where a solver that meets the claim would not
// be expected to be. One that samples vertices at a rate such as log n / √n takes nearly all of a
// small graph, and so reads much of it whoever chose the graph.
func (a Attack) CastsDoubtOn(c Claim) bool {
	last := a.Largest()
	aboveClaim := c.Polylog || last.Cost > c.BoundAt(float64(last.Vertices))
	return c.IsSublinear() && a.IsLinear() && (last.Deterministic || last.BeatsFamilies() && aboveClaim)
}
