package experiments_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments"
)

// typed runs a line of a shell that starts with lcalab, and returns its output.
func typed(t *testing.T, line string) string {
	t.Helper()
	line, _, _ = strings.Cut(line, "#")
	line, file, redirected := strings.Cut(line, ">")
	var stdout, stderr bytes.Buffer
	if status := experiments.Run(t.Context(), strings.Fields(line)[1:], nil, &stdout, &stderr); status != 0 {
		t.Fatalf("%s: status %d\n%s%s", line, status, &stdout, &stderr)
	}
	if redirected {
		write(t, strings.TrimSpace(file), stdout.String())
	}
	return stdout.String()
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// A block of shell is typed. Any other is saved as the file named just before it.
func TestThePageOnScriptsAsWritten(t *testing.T) {
	page := read(t, "../docs/scripts.md")
	t.Chdir(t.TempDir())
	for _, block := range regexp.MustCompile("(?s)(?:In `([^`]+)`[^`]*)?```(\\w+)\n(.*?)```").FindAllStringSubmatch(page, -1) {
		if block[2] != "sh" {
			write(t, block[1], block[3])
			continue
		}
		for line := range strings.Lines(block[3]) {
			typed(t, line)
		}
	}
	for path, want := range map[string]string{
		"results/mine/probes-polylog.svg": "mine", "results/mine/fits.csv": "mine.*agrees", "again/fits.csv": "parity.*agrees",
	} {
		if !regexp.MustCompile(want).MatchString(read(t, path)) {
			t.Errorf("%s lacks %q", path, want)
		}
	}

	// The solver that init writes is right on irregular instances too.
	write(t, "mine.yaml", strings.Replace(read(t, "mine.yaml"), "# - {", "- {", 1))
	if typed(t, "lcalab run mine.yaml --shard 0/1"); !strings.Contains(read(t, "results/mine/trials.csv"), "cyclic") {
		t.Error("the sweep that is commented out did not run")
	}
}

func TestTheExamplesRun(t *testing.T) {
	configs, _ := filepath.Glob("../examples/*.yaml")
	if len(configs) != 3 {
		t.Fatal(configs)
	}
	for _, config := range configs {
		typed(t, "lcalab run "+config+" --shard 0/24 --out "+t.TempDir())
	}
	out := typed(t, "lcalab fool --script ../examples/planted.star --problem ptl --k 1 --family fibonacci --n 1000 --budget 1x-1 --out "+t.TempDir())
	if !regexp.MustCompile(`bit is (0 in a.json and 1|1 in a.json and 0) in b.json`).MatchString(out) {
		t.Error(out)
	}
}
