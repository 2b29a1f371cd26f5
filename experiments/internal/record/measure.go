package record

import (
	"math/big"
	"strconv"
)

// A Measure is the number of each trial that is fitted and judged.
type Measure string

// The measures. The empty one, which format 1 has, is [MostProbes].
const (
	MostProbes Measure = "probes"      // of the dearest query
	MeanProbes Measure = "mean-probes" // over the queries
	Rounds     Measure = "rounds"      // the greatest distance from a query to a vertex that it probed
)

// String returns the measure as a config spells it.
func (m Measure) String() string {
	if m == "" {
		m = MostProbes
	}
	return string(m)
}

// Noun names the measure on an axis or in a sentence.
func (m Measure) Noun() string {
	if m == MeanProbes {
		return "mean probes"
	}
	return m.String()
}

// Value returns the trial's cost in a measure.
func (t *Trial) Value(m Measure) float64 {
	switch m {
	case MeanProbes:
		return t.Spread.Mean
	case Rounds:
		return float64(t.Rounds)
	}
	return float64(t.Probes)
}

// Bound returns the exact lower bound on the trial's [Trial.Value], or nil if
// there is none.
func (t *Trial) Bound(m Measure) *big.Int {
	switch m {
	case MeanProbes:
		return nil
	case Rounds:
		return t.RoundsBound
	}
	return t.LowerBound
}

// Queries says which vertices a trial asks: one of the constants, or in decimal
// a number of uniform ones.
type Queries string

// The named choices of queries.
const (
	SampleQueries Queries = "sample" // the root and the instance's samples
	RootQuery     Queries = "root"
	AllQueries    Queries = "all" // every vertex, and the whole labeling is checked
)

// UniformQueries asks that many independent uniform vertices, and not the root.
func UniformQueries(count int) Queries { return Queries(strconv.Itoa(count)) }

// Uniform returns the number of uniform vertices asked, which is 0 for a named choice.
func (q Queries) Uniform() int {
	if q == "" || q[0] > '9' {
		return 0
	}
	count, _ := strconv.Atoi(string(q))
	return count
}

// Unbiased reports whether the queries favour no vertex, so that a mean over
// them means something.
func (q Queries) Unbiased() bool { return q == AllQueries || q.Uniform() > 0 }
