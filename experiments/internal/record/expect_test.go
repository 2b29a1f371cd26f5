package record

import (
	"fmt"
	"testing"
)

func TestExpect(t *testing.T) {
	// Each form gives its exponent, its log factor, and whether it is an upper bound.
	for scale, forms := range map[Scale]map[string]string{
		OwnScale: {"1/2": "1/2 0 false", "0.6": "3/5 0 false", "0": "0 0 false", "1": "1 0 false", "1/010": "1/10 0 false", "<= 1/2": "1/2 0 true"},
		PowerOfN: {
			"n": "1 0 false", "n^(2/3)": "2/3 0 false", "N ^ {1/4}": "1/4 0 false", "n^0.5": "1/2 0 false", "n^1/2": "1/2 0 false",
			"n log n": "1 1 false", "n^2 * log(n)^3": "2 3 false", "n^(1/2) log^2 n": "1/2 2 false", "Θ(sqrt(n) · ln n)": "1/2 1 false",
			"<= n^(1/2) log n": "1/2 1 true", "≤n": "1 0 true", "O(n lg n)": "1 1 true",
		},
		PowerOfLog: {
			"log": "1 0 false", "log n": "1 0 false", "log(n)": "1 0 false", "log^2": "2 0 false", "log^3 n": "3 0 false", "(ln n)^2": "2 0 false",
			"log(n)^4": "4 0 false", "<= log^2 n": "2 0 true", "constant": "0 0 false", "<= 1": "0 0 true", "O(1)": "0 0 true",
		},
		LogStar: {"log* n": "0 0 false", "<= log^*(n)": "0 0 true"},
	} {
		for text, want := range forms {
			if got, err := ParseExpect(text); err != nil || got.Scale != scale || fmt.Sprint(got.Exponent.RatString(), " ", got.LogPower, got.Upper) != want {
				t.Errorf("%s gives %v, %v; want {%v %s}", text, got, err, scale, want)
			}
		}
	}
	for _, text := range []string{"", "<=", "o(n)", "o(1)", "O()", "log log n", "n log^(1/2) n", "n log* n", "2^n", "n^-1", ">= n"} {
		if got, err := ParseExpect(text); err == nil {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

func TestExpectAgainstAnOption(t *testing.T) {
	for text, want := range map[string]string{
		"eps":            fmt.Sprint(PowerOfN, " 1 false"),
		"<= Eps^2":       fmt.Sprint(PowerOfN, " 2 true"),
		"1":              fmt.Sprint(PowerOfN, " 1 false"),
		"1/eps":          fmt.Sprint(PowerOfN, " -1 false"),
		"O((1/eps)^3)":   fmt.Sprint(PowerOfN, " -3 true"),
		"eps^-2":         fmt.Sprint(PowerOfN, " -2 false"),
		"log eps":        fmt.Sprint(PowerOfLog, " 1 false"),
		"constant":       fmt.Sprint(PowerOfLog, " 0 false"),
		"<= exponential": fmt.Sprint(Exponential, " 0 true"),
	} {
		e, err := ParseExpectAgainst(text, "eps")
		if err != nil || fmt.Sprint(e.Scale, " ", e.Exponent.RatString(), " ", e.Upper) != want {
			t.Errorf("%s gives %v, %v; want %s", text, e, err, want)
		}
	}
}
