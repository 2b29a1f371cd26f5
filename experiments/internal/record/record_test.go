package record

import (
	"math"
	"math/big"
	"reflect"
	"testing"

	"github.com/lcalab/lcalab/experiments/lab"
)

func TestBudgets(t *testing.T) {
	for text, want := range map[string]struct {
		stored Budget
		probes uint64
	}{
		"010": {"10", 10}, ".50 X": {"0.5x", 50}, "1×−1": {"1x-1", 100}, "2x+3": {"2x+3", 205}, "1x+0": {"1x", 101},
		"0x-5": {"0x-5", 0}, "999999999x+9999999999999999999": {"999999999x+9999999999999999999", 10000000100999999898},
	} {
		if b, err := ParseBudget(text); err != nil || b != want.stored || b.Probes(big.NewInt(101)) != want.probes {
			t.Errorf("%q: got %q, %v, %d probes; want %v", text, b, err, b.Probes(big.NewInt(101)), want)
		}
	}
	for _, text := range []string{"", "x", "-1", "1.5", "2x3"} {
		if _, err := ParseBudget(text); err == nil {
			t.Errorf("%q is no error", text)
		}
	}
	if Budget("1x").Probes(new(big.Int).Lsh(big.NewInt(1), 100)) != math.MaxUint64 {
		t.Error("a huge budget wraps round")
	}
}

func TestKeyDependsOnAllThatDecidesATrial(t *testing.T) {
	n := big.NewInt(100)
	base := SeriesSpec{}.Key(1, n, 0)
	keys := map[Key]bool{base: true}
	changed := []SeriesSpec{
		{Problem: "x"}, {Param: "x"}, {Model: "x"}, {Queries: "x"}, {Budget: "x"}, {File: File{Digest: "x"}},
		{Measure: Rounds}, {Measure: MostCount}, {Protocol: 2},
		{Family: Choice{Name: "x"}}, {Family: Choice{Version: 1}}, {Family: Choice{Options: lab.Options{"x": 1}}},
		{Solver: Choice{Name: "x"}}, {Solver: Choice{Version: 1}}, {Solver: Choice{Options: lab.Options{"x": 1}}},
	}
	for _, s := range changed {
		keys[s.Key(1, n, 0)] = true
	}
	for _, key := range []Key{SeriesSpec{}.Key(2, n, 0), SeriesSpec{}.Key(1, big.NewInt(101), 0), SeriesSpec{}.Key(1, n, 1),
		base.Under(Caps{1, 2, 0, 0}), base.Under(Caps{2, 1, 0, 0}), base.Under(Caps{2, 1, 3, 0}), base.Under(Caps{2, 1, 0, 3})} {
		keys[key] = true
	}
	if len(keys) != 1+len(changed)+7 || reflect.TypeFor[SeriesSpec]().NumField() != 10 {
		t.Errorf("%d distinct keys; or SeriesSpec has a field that this test does not change", len(keys))
	}
	if (SeriesSpec{File: File{Path: "x"}}).Key(1, n, 0) != base {
		t.Error("the key depends on a file's path")
	}
}
