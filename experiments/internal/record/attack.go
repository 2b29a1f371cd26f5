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
	// point's query on it. The driver fills in both.
	File    string `json:"file,omitempty"`
	Command string `json:"command,omitempty"`
}

// An AttackPoint is the costliest graph that the adversary built at one size.
type AttackPoint struct {
	Vertices int `json:"vertices"`
	// Cost is in the series' measure, and is the mean over tapes that the search never saw.
	Cost float64 `json:"cost"`
	// FamilyCost is the same for the costliest of the problem's families, left as it is.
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
