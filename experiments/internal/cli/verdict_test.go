package cli

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

// judged runs some sweeps with --check. It returns the exit status, the output,
// and the verdict and advice of each series.
func judged(t *testing.T, sweeps []string) (status int, output string, verdicts, advice []string) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile("c.yaml", []byte("sweeps:\n  - {audit: off, "+strings.Join(sweeps, "}\n  - {audit: off, ")+"}\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	var out, errs bytes.Buffer
	status = Run(context.Background(), []string{"run", "c.yaml", "--out", "out", "--check"}, nil, &out, &errs)
	fits, err := os.ReadFile("out/fits.csv")
	if err != nil {
		t.Fatal(err, &errs)
	}
	rows, err := csv.NewReader(bytes.NewReader(fits)).ReadAll()
	if err != nil || len(rows) != 1+len(sweeps) {
		t.Fatalf("%d rows, and %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		verdicts, advice = append(verdicts, row[slices.Index(rows[0], "verdict")]), append(advice, row[slices.Index(rows[0], "advice")])
	}
	return status, out.String(), verdicts, advice
}

func TestWrongSolversAndWrongClaimsNeverAgree(t *testing.T) {
	const refuted, open, either = "disagrees", "inconclusive", "disagrees inconclusive"
	const exempt = "problem: hc, solver: never-exempt, trials: 1, queries: root, "
	const lazy = "problem: hc, n: {probes: 1e5, points: 20}, trials: 2, queries: root, "
	cases := [][2]string{
		{exempt + "tree: 1/2, family: {name: skewed, gamma: 1}, n: {from: 2^14, to: 2^20, points: 7}", refuted},
		{exempt + "tree: 1/4, family: {name: skewed, gamma: 0.38}, n: {from: 2^24, to: 2^36, points: 9}", either},
		{exempt + "tree: 1/7, family: {name: skewed, gamma: 0.3}, n: {from: 2^30, to: 2^56, points: 7}", refuted},
		{exempt + "tree: 3/4, family: {name: skewed, gamma: 0.75}, n: {from: 2^14, to: 2^20, points: 7}", either},
		{"problem: ptl, k: 1, solver: always-left, family: caterpillar, n: {from: 2^8, to: 2^16, points: 7}, trials: 1, queries: root", refuted},
		{"problem: ptl, k: 1, solver: nearest-leaf, n: {from: 2^8, to: 2^16, points: 7}, trials: 1, queries: root", refuted},
		{"problem: ptl, k: 2, expect: log^3 n, n: {probes: 1e4, points: 8}, trials: 1", refuted},
		{"problem: ptl, k: 2, expect: <= log n, n: {probes: 1e4, points: 8}, trials: 1", refuted},
		{"problem: ptl, k: 2, expect: log* n, n: {probes: 1e4, points: 8}, trials: 1", refuted},
		{"problem: leaf, expect: constant, n: {from: 2^30, to: 2^120, points: 8}, trials: 1", refuted},
		{lazy + "tree: 5/7, expect: 7/10", either},
		{lazy + "tree: 5/7, expect: 8/11", either},
		{lazy + "tree: 1/2, expect: 5/11", refuted},
		{lazy + "tree: 1/2, expect: n^(1/2) log n", either},
		{lazy + "tree: 1/2, expect: <= n^(1/3) log n", refuted},
		{lazy + "tree: 1/5, expect: <= log^4 n", refuted},
		{"problem: mis, family: cycle, expect: <= 1, queries: 200, n: {from: 2^60, to: 2^120}, trials: 16", open},
		{"problem: hc, tree: 1/2, solver: {name: lazy, sample: 0.05}, family: {name: skewed, gamma: 0.75}, n: {from: 2^12, to: 2^20}, trials: 4", refuted},
		// These two claims are true, but the sizes show nothing.
		{"problem: hc, tree: 3/4, family: decoy, n: {from: 2^12, to: 2^18, points: 7}, trials: 2", open},
		{"problem: thc, k: 4, n: {from: 2^5, to: 2^16, points: 8}", open},
	}
	var sweeps []string
	for _, c := range cases {
		sweeps = append(sweeps, c[0])
	}
	status, output, verdicts, _ := judged(t, sweeps)
	for i, c := range cases {
		if !slices.Contains(strings.Fields(c[1]), verdicts[i]) {
			t.Errorf("%s: %s, want %s", c[0], verdicts[i], c[1])
		}
	}
	if status != 1 || !strings.Contains(output, "is refuted") {
		t.Errorf("status %d, and\n%s", status, output)
	}
}

func TestFollowingTheAdviceSettlesAVerdict(t *testing.T) {
	cases := []struct{ series, sizes, want string }{
		{"problem: thc, k: 4", "n: {from: 2^5, to: 2^16, points: 8}", "agrees"},
		{"problem: hc, tree: 1/7", "n: {from: 2^8, to: 2^24, points: 8}", "agrees"},
		{"problem: hc, tree: 3/7", "n: {from: 2^8, to: 2^24, points: 8}", "agrees"},
		{"problem: hc, tree: 1/2", "n: {from: 2^20, to: 2^22, points: 4}, trials: 1", "agrees"},
		{"problem: hc, tree: 2/3", "n: [2^16, 2^18], trials: 1", "agrees"},
		{"problem: hc, tree: 2/5, expect: 3/7", "n: {from: 2^24, to: 2^30, points: 6}, trials: 1", "disagrees"},
		{"problem: ptl, k: 4", "n: {from: 2^12, to: 2^30, points: 10}, trials: 1", "agrees"},
		{"problem: ptl, k: 2, family: cyclic", "n: {from: 2^9, to: 2^18, points: 6}, trials: 16", "agrees"},
		{"problem: hc, tree: 1/2, family: decoy, queries: root", "n: {from: 2^10, to: 2^16, points: 6}, trials: 3", "agrees"},
	}
	var first, second []string
	for _, c := range cases {
		first = append(first, c.series+", "+c.sizes)
	}
	_, _, verdicts, advice := judged(t, first)
	for i, c := range cases {
		var sizes, from, to, trials int
		if _, err := fmt.Sscanf(advice[i], "run %d sizes from 2^%d to 2^%d, with %d trial", &sizes, &from, &to, &trials); err != nil {
			t.Fatalf("%s: %s, with the advice %q", c.series, verdicts[i], advice[i])
		}
		second = append(second, fmt.Sprintf("%s, n: {from: 2^%d, to: 2^%d, points: %d}, trials: %d", c.series, from, to, sizes, trials))
	}
	_, output, verdicts, _ := judged(t, second)
	for i, c := range cases {
		if verdicts[i] != c.want {
			t.Errorf("%s: %s, want %s\n%s", second[i], verdicts[i], c.want, output)
			output = ""
		}
	}
}
