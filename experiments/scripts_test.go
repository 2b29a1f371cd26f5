package experiments_test

import (
	"bytes"
	"io"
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

// pageBlock matches a block of code, with the file that the text before it names, if any.
var pageBlock = regexp.MustCompile("(?s)(?:In `([^`]+)`[^`]*)?```(\\w+)\n(.*?)```")

// A block of shell is typed, and the figures in a block of text must be in its output. Any other
// block is saved as the file named just before it.
func TestThePageOnScriptsAsWritten(t *testing.T) {
	page := read(t, "../docs/scripts.md")
	t.Chdir(t.TempDir())
	var output string
	for _, block := range pageBlock.FindAllStringSubmatch(page, -1) {
		file, language, text := block[1], block[2], block[3]
		switch language {
		case "sh":
			for line := range strings.Lines(text) {
				output = typed(t, line)
			}
		case "text":
			for _, figure := range regexp.MustCompile(`\d+\.\d+`).FindAllString(text, -1) {
				if !strings.Contains(output, figure) {
					t.Errorf("the page quotes %s, but the output is\n%s", figure, output)
				}
			}
		default:
			write(t, file, text)
		}
	}
	for path, want := range map[string]string{
		"results/mine/probes-polylog.svg": "mine",
		"results/mine/fits.csv":           "mine.*agrees",
		"results/greedy/against.svg":      "own count",
		"results/greedy/fits.csv":         "by-rank.*agrees",
		"results/ladder/fits.csv":         "ladder.*agrees",
		"again/fits.csv":                  "parity.*agrees",
	} {
		if !regexp.MustCompile(want).MatchString(read(t, path)) {
			t.Errorf("%s lacks %q", path, want)
		}
	}

	write(t, "greedy.yaml", strings.Replace(read(t, "greedy.yaml"), "degree/2", "degree/3", 1))
	status := experiments.Run(t.Context(), []string{"run", "greedy.yaml", "--check"}, nil, io.Discard, io.Discard)
	if status != 1 || !strings.Contains(read(t, "results/greedy/fits.csv"), "disagrees") {
		t.Errorf("the bound 1 + degree/3 is not refuted; the status is %d", status)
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
