package record

import "strconv"

// Queries says which vertices a trial asks: one of the constants, or in decimal
// a number of uniform ones.
type Queries string

// The named choices of queries.
const (
	SampleQueries Queries = "sample" // the root and the instance's samples
	RootQuery     Queries = "root"
	AllQueries    Queries = "all"  // every vertex, and the whole labeling is checked
	TailQuery     Queries = "tail" // the cost that one query in n reaches, by multilevel splitting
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
