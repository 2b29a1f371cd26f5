package size

import (
	"fmt"
	"math/big"
	"testing"
)

func TestSpread(t *testing.T) {
	for _, c := range []struct {
		first, last string
		points      int
		want        string
	}{
		{"2^10", "2^16", 4, "[1024 4096 16384 65536]"},
		{"1e3", "1e6", 4, "[1000 10000 100000 1000000]"},
		{"10", "100", 3, "[10 31 100]"},
		{"1", "2^120", 3, "[1 1152921504606846976 1329227995784915872903807060280344576]"},
		{"5", "5", 3, "[5 5 5]"},
		{"5", "9", 1, "[9]"},
	} {
		if got := fmt.Sprint(Spread(number(t, c.first), number(t, c.last), c.points)); got != c.want {
			t.Errorf("Spread(%s, %s, %d) = %s, want %s", c.first, c.last, c.points, got, c.want)
		}
	}
}

func TestBoundary(t *testing.T) {
	for _, c := range []struct{ limit, okUpTo, want string }{
		{"2^120", "200", "200 201"},
		{"2^120", "1e6", "999424 1003520"},
		{"2^120", "2^100", "1267650600228229401496703205376 1277554120542512443695896199168"},
		{"1001", "2^120", "1001 1001"},
		{"1001", "1000", "1000 1001"},
		{"1", "1", "1 1"},
	} {
		calls, bound := 0, number(t, c.okUpTo)
		last, next := Boundary(number(t, c.limit), func(n *big.Int) bool { calls++; return n.Cmp(bound) <= 0 })
		if got := fmt.Sprint(last, next); got != c.want || calls > 14 {
			t.Errorf("up to %s under %s: got %s in %d calls, want %s", c.okUpTo, c.limit, got, calls, c.want)
		}
	}
	if last, next := Boundary(Max(), func(*big.Int) bool { return false }); fmt.Sprint(last, next) != "0 1" {
		t.Errorf("with no size allowed, got %v and %v", last, next)
	}
}
