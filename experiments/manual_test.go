package experiments_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r", "")
}

func submatches(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob("../docs/*.md")
	slug := func(heading string) string {
		return strings.ReplaceAll(regexp.MustCompile(`[^\w -]`).ReplaceAllString(strings.ToLower(heading), ""), " ", "-")
	}
	for _, page := range append(pages, "../README.md") {
		for _, link := range submatches(`\](?:\(|: )([\w./#-]+)(?:\)|\n)`, read(t, page)) {
			target, anchor, _ := strings.Cut(link, "#")
			path := page
			if target != "" {
				path = filepath.Join(filepath.Dir(page), target)
			}
			if _, err := os.Stat(path); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if anchor != "" && !slices.ContainsFunc(submatches(`(?m)^#+ (.*)`, read(t, path)), func(h string) bool { return slug(h) == anchor }) {
				t.Errorf("%s: no heading for %s", page, link)
			}
		}
	}
}

func TestTheREADMEShowsTheStoredFits(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(read(t, "../results/paper/fits.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var want []string
	for _, row := range rows[1:] {
		exponent, _ := strconv.ParseFloat(row[slices.Index(rows[0], "exponent")], 64)
		want = append(want, fmt.Sprintf("%.3f", exponent))
	}
	got := submatches(`(\d\.\d+)`, strings.Join(submatches(`(?m)^\| fitted (.*)`, read(t, "../README.md")), " "))
	if !slices.Equal(got, want) {
		t.Errorf("the README has %v, and fits.csv %v", got, want)
	}
}

// The bare ./run.sh is left to .ci/run, since it takes most of a minute.
func TestTheREADMEsCommandsRun(t *testing.T) {
	commands := submatches(`(?m)^\./run\.sh (\w[^#\n]*)`, read(t, "../README.md"))
	t.Chdir(t.TempDir())
	for _, command := range commands {
		var out bytes.Buffer
		if status := experiments.Run(context.Background(), strings.Fields(command), nil, &out, &out); status != 0 {
			t.Fatalf("%s: status %d\n%s", command, status, &out)
		}
	}
	if _, err := os.Stat("results/mine/report.html"); err != nil {
		t.Errorf("after %q: %v", commands, err)
	}
}
