package formula

import (
	"strings"
	"testing"
)

func evaluate(text string) (float64, error) {
	f, err := Parse(text)
	if err != nil {
		return 0, err
	}
	return f.Evaluate(map[string]float64{"n": 1024, "k": 2, "degree": 3})
}

func TestFormulasHaveTheirValues(t *testing.T) {
	for text, want := range map[string]float64{
		"1 + degree/2":               2.5,
		"2 * choose(log2(n) + k, k)": 132,
		"choose(2.5, 2)":             1.875,
		"choose(3, 1/2 + 5/2)":       1,
		"1 + 2*degree^2 + 1":         20,
		"2^degree^2":                 512,
		"2 ^ k ^ 3 - 1":              255,
		"-k^2":                       -4,
		"n^(1/2) * log2(n)^k":        3200,
		"n^-1 * n":                   1,
		"n^1/2":                      512,
		"2^log2(n)":                  1024,
		"(degree - 1)**k":            4,
		"1e3^2":                      1e6,
		"log(exp(2)) + math.sqrt(9)": 5,
		"7 // 2 + 7 % 2":             4,
		"max(n, 5) if k > 2 else 7":  7,
	} {
		if got, err := evaluate(text); err != nil || got != want {
			t.Errorf("%s is %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestAFaultIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"2 log n":   "with * for every product",
		"n^":        "not a formula",
		"n[2]":      "not a formula",
		"'text'":    "not a formula",
		"log(*)":    "not a formula",
		"degre + 1": `did you mean "degree"`,
		"sqr(n)":    `did you mean "sqrt"`,
		"choose(n)": "takes two numbers",
	} {
		if _, err := evaluate(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives the error %v; want %q", text, err, want)
		}
	}
}
