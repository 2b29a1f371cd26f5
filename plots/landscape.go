package plots

// A Landscape is the line of known randomized VOLUME complexities, from 1 to
// n, with its gaps and open intervals. The polylogarithmic and polynomial
// stretches are magnified to show the measured classes.
type Landscape struct {
	Title    Text
	Polylogs []Class // log^k n: the exponents are k, at least 1
	Powers   []Class // n^x: the exponents are x, in (0, 1]
}

// A Class is a complexity that theory claims and an experiment measured.
type Class struct {
	Label           Text // such as "n^{2/5}" or "log^{3} n"
	Claimed, Fitted float64
	Unconfirmed     bool // the measurement does not bear the claim out
}
