package config

import (
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// inSweep returns a config whose one sweep has these lines, from line 3 on.
func inSweep(lines ...string) string {
	return "sweeps:\n  - problem: hc\n    " + strings.Join(lines, "\n    ") + "\n"
}

func parse(t *testing.T, text string) *Config {
	t.Helper()
	c, err := Parse("c.yaml", text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return c
}

// show prints values as they were read, without their places.
func show[T any](values ...Value[T]) string {
	var all []T
	for _, v := range values {
		all = append(all, v.Value)
	}
	return fmt.Sprint(all)
}

func texts(scalars []Scalar) string {
	var all []string
	for _, s := range scalars {
		all = append(all, s.Text)
	}
	return strings.Join(all, " | ")
}

const everyKey = `title: >
  Two
  lines
Question: 'Why: not?'
see: ~
seed: 18446744073709551615
caps: {probes: 1e9, memory: 1.5GiB}
sweeps:
  - PROBLEM: hc
    tree: [3/5, lemma:2/3, (((. o) o) o)]
    family: [hard, {name: skewed, Gamma: [0.2, 1/4]}]
    solver: {name: [lazy, paper], sample: 2}
    model: [Volume, LCA]
    budget: [1e3, 0.50x, 1X - 1]
    queries: All
    n: {from: 2^20, to: 2^30, points: 5}
    trials: 3
    expect: n^(2/3)
    tolerance: 0.01
  - instance: a, b.json
`

func TestEveryKeyIsRead(t *testing.T) {
	c := parse(t, everyKey)
	s := c.Sweeps[0]
	for _, pair := range [][2]any{
		{c.Title, "Two lines"}, {c.Question, "Why: not?"}, {c.See, ""},
		{c.Seed, uint64(math.MaxUint64)}, {c.Caps, record.Caps{Probes: 1e9, Bytes: 3 << 29, FreeCalls: record.FreeCalls}},
		{s.Problem, Scalar{Place{"c.yaml", 9, 14}, "problem", "hc"}},
		{texts(s.Params), "3/5 | lemma:2/3 | (((. o) o) o)"},
		{texts(s.Families[0].Names), "hard"}, {s.Families[1].Options[0][0].Key, "gamma"},
		{show(s.Families[1].Options[0]...), "[0.2 0.25]"}, {texts(s.Solvers[0].Names), "lazy | paper"},
		{show(s.Models...), "[volume lca]"}, {show(s.Budgets...), "[1000 0.5x 1x-1]"}, {s.Queries.Value, record.AllQueries},
		{show(s.Sizes.From, s.Sizes.To), "[1048576 1073741824]"}, {s.Sizes.Points, 5}, {s.Trials, 3},
		{s.Expect.Value.Exponent.String(), "2/3"}, {s.Tolerance.Value, 0.01},
		{texts(c.Sweeps[1].Instances), "a, b.json"},
	} {
		if !reflect.DeepEqual(pair[0], pair[1]) {
			t.Errorf("got %v, want %v", pair[0], pair[1])
		}
	}
}

func TestDefaults(t *testing.T) {
	c := parse(t, inSweep("tree: o"))
	s := c.Sweeps[0]
	got := fmt.Sprint(c.Seed, c.Caps, s.Trials, s.Sizes.Points, s.Sizes.Probes.Value)
	if want := "1 {4000000000 2147483648 0 1000000000} 8 8 1000000"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSizesAreReadAsWritten(t *testing.T) {
	for list, want := range map[string]string{
		"010":                    "[10]",
		"[010, '1e3', !!int 08]": "[10 1000 8]",
		"18446744073709551616":   "[18446744073709551616]",
		"[128,256,512]":          "[128 256 512]",
		"[1000,2000, 3000]":      "[1000 2000 3000]",
		"[100, 200,]":            "[100 200]",
	} {
		if got := show(parse(t, inSweep("n: "+list)).Sweeps[0].Sizes.List...); got != want {
			t.Errorf("n: %s gives %s, want %s", list, got, want)
		}
	}
}

func TestATreeIsNotSplitAtItsCommas(t *testing.T) {
	for text, want := range map[string]string{
		inSweep("tree: [(.,o)]"):                        "(.,o)",
		inSweep("tree: [((⊥, •), •),1/2,(.,\n     o)]"): "((⊥,•),•) | 1/2 | (.,o)",
		inSweep("tree: (., o)"):                         "(., o)",
		"sweeps: [{tree: ((.,o),o), problem: hc}]":      "((.,o),o)",
	} {
		if got := texts(parse(t, text).Sweeps[0].Params); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestAliasesAndMerges(t *testing.T) {
	c := parse(t, `---
sweeps:
  - &base {problem: ptl, k: &ks [1, 2], trials: 3}
  - {Trials: 5, <<: *base}
  - {problem: thc, k: *ks}
---
`)
	var got []string
	for _, s := range c.Sweeps {
		got = append(got, fmt.Sprintf("%s %s %d", s.Problem.Text, texts(s.Params), s.Trials))
	}
	if want := []string{"ptl 1 | 2 3", "ptl 1 | 2 5", "thc 1 | 2 8"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestIndentationPastedFromAPage(t *testing.T) {
	text := strings.ReplaceAll(inSweep("trials: 3"), " ", "\u00a0")
	if got := parse(t, text).Sweeps[0].Trials; got != 3 {
		t.Errorf("got %d trials", got)
	}
}

func TestMemory(t *testing.T) {
	for text, want := range map[string]uint64{
		"1": 1, "100 B": 100, "2^30": 1 << 30, "1e9": 1e9, "512MB": 512e6, "512 MiB": 512 << 20, "4G": 4 << 30, "0.5kb": 500, "1Ti": 1 << 40,
	} {
		if got, err := parseMemory(text); err != nil || got != want {
			t.Errorf("%s gives %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestTheManualHasEveryKey(t *testing.T) {
	page, err := os.ReadFile("../../../../docs/config.md")
	if err != nil {
		t.Fatal(err)
	}
	caps := []string{"caps.probes", "caps.calls", "caps.memory"}
	for _, key := range slices.Concat(new(Config).keys().names(), caps, new(Sweep).keys().names(), new(Sizes).keys().names()) {
		if !strings.Contains(string(page), key+"` |") {
			t.Errorf("no table has the key %s", key)
		}
	}
}
