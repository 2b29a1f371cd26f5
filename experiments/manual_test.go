package experiments_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/big"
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
	const fits = "../results/paper/fits.csv"
	problems, tight := column(t, fits, "problem"), column(t, fits, "tight")
	theories, exponents := column(t, fits, "theory"), column(t, fits, "exponent")
	furthest := map[string]float64{}
	for i, problem := range problems {
		theory, _ := new(big.Rat).SetString(theories[i])
		claimed, _ := theory.Float64()
		fitted, _ := strconv.ParseFloat(exponents[i], 64)
		if tight[i] == "true" {
			furthest[problem] = max(furthest[problem], math.Abs(fitted-claimed))
		}
	}
	want := []string{fmt.Sprintf("%.3f", furthest["ptl"]), fmt.Sprintf("%.3f", furthest["hc"])}
	if got := submatches(`(\d\.\d+) for (?:PTL|HC)`, read(t, "../README.md")); !slices.Equal(got, want) {
		t.Errorf("the README has %v, and fits.csv %v", got, want)
	}
	if verdicts := slices.Compact(column(t, fits, "verdict")); !slices.Equal(verdicts, []string{"agrees"}) {
		t.Errorf("the README says that every claim holds, and the verdicts are %v", verdicts)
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
