package measured

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/fit"
)

// readAll reads a table whose columns are n and time unless the options say otherwise.
func readAll(text string, o Options) (all []*Group, err error) {
	if o.X == "" {
		o.X = "n"
	}
	if o.Y == nil {
		o.Y = []string{"time"}
	}
	err = Read("-", strings.NewReader(text), o, func(d *Data) error {
		for s, err := range d.All() {
			if err != nil {
				return err
			}
			all = append(all, s)
		}
		return nil
	})
	return all, err
}

// describe writes series as "label size:cost,cost size:cost | label …".
func describe(all []*Group) string {
	var parts []string
	for _, s := range all {
		text := s.Label
		for _, sample := range s.Samples {
			text += fmt.Sprintf(" %g:%s", sample.N, strings.ReplaceAll(strings.Trim(fmt.Sprintf("%.6g", sample.Costs), "[]"), " ", ","))
		}
		parts = append(parts, strings.TrimSpace(text))
	}
	return strings.Join(parts, " | ")
}

func Example() {
	table := strings.NewReader("name,time\nsort/10,4 ms\nsort/100,1 s\nscan/10,1 ms\n")
	Read("-", table, Options{X: "name", Y: []string{"time"}}, func(d *Data) error {
		for s := range d.All() {
			fmt.Println(s.Label, s.Samples, s.Unit)
		}
		return nil
	})
	// Output:
	// sort [{10 [0.004]} {100 [1]}] s
	// scan [{10 [0.001]}] s
}

const (
	own      = "problem,param,family,solver,model,n,probes,mean_probes,status\nhc,o,hard,a,lca,4,2,1.5,ok\nhc,o,hard,b,lca,4,3,,ok\nhc,o,hard,a,lca,8,9,7,capped\n"
	commands = "command,n,time\nrun -j2 2 x,2,1\nrun -j4 2 x,2,2\nrun -j2 4 x,4,3\nrun -j4 4 x,4,4\n"
	batches  = "n,iters,time\n1,10,10\n1,20,20\n2,5,10\n2,15,30\n"
	cyrillic = "name,n,time\n\xe4\xe0,1,2\n\xed\xe5\xf2,1,3\n"
)

func TestEachKindOfTable(t *testing.T) {
	ys, by := func(names ...string) []string { return names }, func(name string) []string { return []string{name} }
	for name, c := range map[string]struct {
		text       string
		o          Options
		want, note string // a part of the last note, or "" for none
	}{
		"columns":           {"n,a,b,\n1,2,3,\n2,4,5,\n", Options{Y: ys("b,a")}, "b 1:3 2:5 | a 1:2 2:4", ""},
		"pattern":           {"n,a,b\n1,2,3\n", Options{Y: ys("*")}, "a 1:2 | b 1:3", ""},
		"comma in a name":   {"n;a;b;a,b\n1;2;3;4\n", Options{Y: ys("a,b")}, "1:4", ""},
		"columns and --by":  {"g,n,a,b\nx,1,2,3\ny,1,4,5\n", Options{Y: ys("a", "b"), By: by("g")}, "x a 1:2 | y a 1:4 | x b 1:3 | y b 1:5", ""},
		"ragged columns":    {"n,a,b\n1,2,3\n2,,5\n", Options{Y: ys("a,b"), SkipInvalid: true}, "a 1:2 | b 1:3 2:5", "no positive number: 1, from line 3"},
		"zeros and a total": {"n,time\n1,0\n2,3\n4,n/a\nTotal,3\n", Options{SkipInvalid: true}, "2:3", "no positive number: 3, from line 2"},
		"no header":         {"sort,2,3\nsort,4,9\n", Options{X: "2", Y: ys("3")}, "2:3 4:9", ""},
		"mixed units":       {"n,time\n1,600 ns\n2,6 us\n1,1m1s\n", Options{}, "1:6e-07,61 2:6e-06", ""},
		"unit column":       {"n,cpu_time,time_unit\n1,600,ns\n2,6,us\n", Options{Y: ys("cpu_time")}, "1:6e-07 2:6e-06", ""},
		"a unit by series":  {"what,n,time,unit\na,1,2,ms\nb,1,3,KiB\n", Options{By: by("what")}, "a 1:0.002 | b 1:3072", ""},
		"prefixes":          {"n,time\n512,1\n1K,2\n", Options{}, "512:1 1000:2", "powers of 1000"},
		"sizes in names": {"name,time\nBM<int32>/8/threads:2,1\nBM<int64>/8/threads:2,2\nBM<int32>/1Ki/threads:2,3\nother_2^4,4\n", Options{X: "name"},
			"BM<int32>/{n}/threads:2 8:1 1024:3 | BM<int64>/{n}/threads:2 8:2 | other 16:4", `8 in "BM<int32>/8/threads:2"`},
		"a marked size":   {"name,time\nk=1/n=5,1\nk=2/n=6,2\nk=3/n=6,3\n", Options{X: "name"}, "k=1/n={n} 5:1 | k=2/n={n} 6:2 | k=3/n={n} 6:3", "5 in"},
		"go test -bench":  {"goos: linux\nBenchmarkA/10-8 \t 900\t 12 ns/op\nBenchmarkA/20-8 \t 400\t 24 ns/op\nPASS\n", Options{X: "1", Y: ys("3"), SkipInvalid: true}, "10:1.2e-08 20:2.4e-08", "no size: 1, from line 4"},
		"commands":        {commands, Options{By: by("command")}, "run -j2 {n} x 2:1 4:3 | run -j4 {n} x 2:2 4:4", ""},
		"pooled commands": {commands, Options{}, "2:1,2 4:3,4", `differ in the column "command"`},
		"one command":     {"command,n,time\na 1,1,1\na 1,1,2\na 2,2,3\na 2,2,4\n", Options{}, "1:1,2 2:3,4", ""},
		"pooled numbers":  {"n,threads,run,swaps,time\n1,1,1,5,4\n1,2,2,6,2\n2,1,1,7,8\n2,2,2,8,4\n", Options{}, "1:4,2 2:8,4", `differ in the column "threads"`},
		"set by the size": {"n,k,time\n1,1,1\n2,1,2\n3,2,3\n4,2,4\n", Options{}, "1:1 2:2 3:3 4:4", ""},
		"batches":         {batches, Options{}, "1:10,20 2:10,30", `follows the column "iters"`},
		"batches divided": {batches, Options{Per: "iters"}, "1:1,1 2:2,2", ""},
		"composed or not": {"cafe\u0301,n,time\ncaf\u00e9,1,2\ncafe\u0301,2,3\n", Options{By: by("caf\u00e9")}, "1:2 2:3", ""},
		"guessed page":    {cyrillic, Options{By: by("name")}, "äà 1:2 | íåò 1:3", "read as Windows-1252"},
		"stated page":     {cyrillic, Options{By: by("name"), Encoding: "cp1251"}, "да 1:2 | нет 1:3", ""},
		"two tables":      {"|n|time|\n|-|-|\n|1|2|\n\nAnd:\n\n|n|time|\n|-|-|\n|1|3|\n", Options{}, "1:2", "another starts on line 7"},
		"other statuses":  {"n,time,status\n1,2,done\n", Options{}, "1:2", ""},
		"own trials":      {own, Options{Y: ys("probes")}, "a 4:2 | b 4:3", `status "capped": 1`},
		"another measure": {own, Options{Y: ys("mean_probes")}, "a 4:1.5 | b", "capped"},
	} {
		all, err := readAll(c.text, c.o)
		if got := describe(all); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v", name, got, err)
			continue
		}
		notes := all[0].Warnings
		if (notes == nil) != (c.note == "") || notes != nil && !strings.Contains(notes[len(notes)-1], c.note) {
			t.Errorf("%s: the notes are %q", name, notes)
		}
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for _, c := range []struct {
		text string
		o    Options
		want string
	}{
		{"n,time\n1,2\n2,0\n", Options{}, "3: time is 0, which has no logarithm: correct it, or leave out such rows with --skip-invalid"},
		{"n,time\n1,2\n2\n", Options{}, "3: time is empty"},
		{"n,time\n1,2\nmany,2\n", Options{}, `3: n is "many", which is not a number`},
		{"n,time\n1,0\n", Options{SkipInvalid: true}, "2: time is 0, which has no logarithm, and no other row"},
		{"n;time\n1;2,5\n", Options{Mark: "point"}, `2: time is "2,5", which is not a number with a decimal point`},
		{"n,k,time\n1,0,2\n", Options{Per: "k"}, "2: k is 0"},
		{"n,time\na/1,2\nb,3\n", Options{}, `3: n is "b", which holds no positive size`},
		{"n a time\n1 2 3\n2   4\n", Options{}, "3: the row has fewer cells"},
		{"n,time\n1,5 ms\n2,7\n", Options{}, `3: time is "7", whose unit (none) cannot be converted to that of "5 ms" on line 2`},
		{"n,time\n1,5 ms\n2,7 MB\n", Options{}, `3: time is "7 MB", whose unit (B)`},
		{"run,n,time\na,1,2\nTotal,1,2\n", Options{}, `3: the row "Total" sums up`},
		{"n,time\n1,2\nTotal,2\n", Options{}, `3: the row "Total" sums up`},
		{"n,\xe2\xf0\xe5\xec\xff\n1,2\n", Options{Y: []string{"время"}}, "give its --encoding"},
	} {
		if _, err := readAll(c.text, c.o); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestVeryManySizesAreMergedAlongTheCurve(t *testing.T) {
	const rows = 3 * maxSizes
	text := []byte("n,time\n")
	for n := 1; n <= rows; n++ {
		text = fmt.Appendf(text, "%d,%d\n", n, n*n)
	}
	all, err := readAll(string(text), Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := all[0]
	if s.Trials != rows || len(s.Samples) > maxSizes || !strings.Contains(s.Warnings[0], "count as one") {
		t.Errorf("%d trials in %d sizes, with the notes %q", s.Trials, len(s.Samples), s.Warnings)
	}
	for _, sample := range s.Samples {
		var sum float64
		for _, cost := range sample.Costs {
			sum += cost
		}
		if miss := sum/float64(len(sample.Costs))/(sample.N*sample.N) - 1; math.Abs(miss) > 1e-6 {
			t.Fatalf("size %v is off the curve by %v", sample.N, miss)
		}
	}
	last := s.Samples[len(s.Samples)-1]
	if got := s.Lines([]fit.Trial{{N: last.N, Y: rows * rows}, {N: 3, Y: 9}}); !slices.Equal(got, []int{rows + 1, 4}) {
		t.Errorf("the lines are %v", got)
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range []string{commands, batches, cyrillic, "n  time\na/1  2 ms\n", "|n|time|\n|-|-|\n|1|2|\n", "# n;time;unit\n1.000;2,5;s\n"} {
		f.Add(text, true)
	}
	f.Fuzz(func(t *testing.T, text string, skip bool) {
		all, _ := readAll(text, Options{SkipInvalid: skip})
		for _, s := range all {
			trials := 0
			for _, sample := range s.Samples {
				if trials += len(sample.Costs); !positive(sample.N) || !positive(slices.Min(sample.Costs)) || !positive(slices.Max(sample.Costs)) {
					t.Fatalf("read %v", sample)
				}
			}
			if trials != s.Trials {
				t.Fatalf("%d trials, counted as %d", trials, s.Trials)
			}
		}
	})
}
