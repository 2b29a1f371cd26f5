package size

import (
	"math/big"
	"strings"
	"testing"
)

func number(t *testing.T, text string) *big.Int {
	t.Helper()
	n, err := Parse(text)
	if err != nil {
		t.Fatalf("Parse(%q): %v", text, err)
	}
	return n
}

var spellings = map[string]string{
	"1048576":              "1048576",
	"1_048_576":            "1048576",
	"2^20":                 "1048576",
	" 2 ** 20 ":            "1048576",
	"10^6":                 "1000000",
	"1e6":                  "1000000",
	"1E+06":                "1000000",
	"2.5e6":                "2500000",
	"1.024e3":              "1024",
	"+7":                   "7",
	"7.0":                  "7",
	"010":                  "10",
	"2^010":                "1024",
	"9007199254740993":     "9007199254740993",
	"18446744073709551616": "18446744073709551616",
	"1e23":                 "100000000000000000000000",
	"2^120":                "1329227995784915872903807060280344576",
}

func TestParseIsExact(t *testing.T) {
	for text, want := range spellings {
		if got := number(t, text).String(); got != want {
			t.Errorf("Parse(%q) = %s, want %s", text, got, want)
		}
	}
}

var refusals = map[string][]string{
	"at least 1":      {"0", "0e5", "0^3"},
	"whole number":    {"", "-1", "1.9", "1e-3", "1.2345e3", "0x10", "1__0", "_1", "2^", "2^-1", "2^2^2", "1 000", "1k", "NaN", "１"},
	"limit of 2^120":  {"2^121", "1329227995784915872903807060280344577", "1e37", "1e999999999999999999999", "9^999999999"},
	"takes no comma":  {"1,024", "1,5e3"},
	"or thousands":    {"1.000", "65.536"},
	"longer than 100": {strings.Repeat("9", 101)},
}

func TestParseNamesTheFault(t *testing.T) {
	for want, texts := range refusals {
		for _, text := range texts {
			if n, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("Parse(%q) = %v, %v; want an error with %q", text, n, err, want)
			}
		}
	}
}

func TestShort(t *testing.T) {
	for text, want := range map[string]string{
		"1": "1", "65536": "65536", "99999": "99999", "1e5": "1e5", "2^17": "2^17", "2^120": "2^120",
		"1234567890": "1.2e9", "999999": "1e6", "3e10": "3e10", "1e20": "1e20",
	} {
		if got := Short(number(t, text)); got != want {
			t.Errorf("Short(%s) = %s, want %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range spellings {
		f.Add(text)
	}
	for _, texts := range refusals {
		f.Add(texts[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		n, err := Parse(text)
		if err != nil {
			return
		}
		if n.Sign() <= 0 || n.Cmp(Max()) > 0 || number(t, n.String()).Cmp(n) != 0 {
			t.Fatalf("Parse(%q) = %v", text, n)
		}
		if other, ok := new(big.Rat).SetString(text); ok && other.Cmp(new(big.Rat).SetInt(n)) != 0 {
			t.Fatalf("Parse(%q) = %v, but math/big reads %v", text, n, other)
		}
	})
}
