package tree

// A fraction is a value in lowest terms. The limit on denominators keeps every
// product here within 64 bits.
type fraction struct{ num, den int64 }

var zero, one = fraction{0, 1}, fraction{1, 1}

// lowest reduces num/den, and reports whether a tree may have that exponent.
func lowest(num, den int64) (fraction, bool) {
	if num < 0 || num > den {
		return fraction{}, false
	}
	divisor := den
	for rest := num; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	return fraction{num / divisor, den / divisor}, den/divisor <= MaxDenominator
}

func (x fraction) less(y fraction) bool { return x.num*y.den < y.num*x.den }

// leastNodes is a lower bound on the nodes of a tree of value x > 0: 1/x exceeds
// 1/q by at most 1, so the rightmost path alone has 1/x nodes.
func (x fraction) leastNodes() int { return int((x.den + x.num - 1) / x.num) }

// join returns q/(1+q−p), the value of a node over subtrees of values p and q,
// and whether that node is good and within the limits.
func join(p, q fraction) (fraction, bool) {
	if !p.less(q) {
		return fraction{}, false
	}
	gap := q.num*p.den - p.num*q.den
	_, betaFits := lowest(gap, gap+p.den*q.den)
	x, fits := lowest(q.num*p.den, gap+p.den*q.den)
	return x, fits && betaFits
}

// split undoes join for 0 < x < 1, given that one subtree has the value y. A
// node's value lies strictly between its subtrees', which settles y's side.
func split(x, y fraction) (other, p, q fraction, good bool) {
	if y.less(x) {
		other, good = lowest(x.num*(y.den-y.num), (x.den-x.num)*y.den) // q = x(1−p)/(1−x)
		p, q = y, other
	} else {
		other, good = lowest(x.num*(y.den+y.num)-x.den*y.num, x.num*y.den) // p = 1+q−q/x
		p, q = other, y
	}
	if good {
		_, good = join(p, q)
	}
	return other, p, q, good
}
