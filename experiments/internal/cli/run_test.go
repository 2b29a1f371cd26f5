package cli

import (
	"fmt"
	"os"
	"testing"
)

func TestRunIsTheSameOnAnyWorkersAndInShards(t *testing.T) {
	t.Chdir(t.TempDir())
	runWriteFile(t, "mixed.yaml", `
sweeps:
  - {problem: hc, tree: 1/2, family: [hard, random], n: {from: 2^10, to: 2^20, points: 5}, trials: 5}
  - {problem: hc, tree: 1/2, n: [2^20, 2^22], trials: 7}
  - {problem: leaf, family: {name: worst, probes: 1e4}, n: 2^8, trials: 3}
`)
	runInProcess(t, "run", "mixed.yaml", "--out", "plain", "--workers", "1")
	runInProcess(t, "run", "mixed.yaml", "--out", "many", "--workers", "7")
	runRequireSame(t, "many", "plain")

	for i := range 3 {
		runInProcess(t, "run", "mixed.yaml", "--out", fmt.Sprint("part", i), "--shard", fmt.Sprint(i, "/3"))
	}
	runInProcess(t, "merge", "--out", "merged", "part2", "part0", "part1", "part0")
	runRequireSame(t, "merged", "plain")
}

// The folder was written by the first release of format 1, with a solver that
// this program does not have. It must never be written again.
func TestReportOpensAStoredFormat1Folder(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../pipeline/store/testdata/format1")); err != nil {
		t.Fatal(err)
	}
	before := runContents(t, dir)
	runInProcess(t, "report", dir)
	after := runContents(t, dir)
	for name, text := range before {
		if after[name] != text {
			t.Errorf("report changed %s", name)
		}
	}
	for _, name := range []string{"fits.csv", "table.md", "table.tex", "report.html"} {
		if after[name] == "" {
			t.Errorf("report wrote no %s", name)
		}
	}
}
