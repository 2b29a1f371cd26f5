package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

func TestAFileIsNamedWithoutItsFolderButWithItsBackslash(t *testing.T) {
	_, files := build(t, invent(onTree("1/2",
		func(s *invented) { s.File = record.File{Path: `graphs/left\right.json`, Digest: "d"} })))
	if page := files["report.html"]; !strings.Contains(page, `left\right.json`) ||
		strings.Contains(files["table.md"], "graphs/") {
		t.Errorf("the table is\n%s", files["table.md"])
	}
}

func TestACurveAgainstAnOptionLeavesTheOthersTheirNames(t *testing.T) {
	cost := func(degree float64) float64 { return 100 * degree }
	curve, points := alongDegree(cost, against), alongDegree(cost, func(*invented, float64) {})[:2]
	for want, series := range map[markup.Text][]invented{
		"steep, steep degree=3, steep degree=4": slices.Concat(curve, points),
		"steep degree=3, steep degree=4, steep": slices.Concat(points, curve),
	} {
		var names markup.Text
		for _, s := range analyse(t, invent(series...)) {
			names = markup.Join(", ", names, s.Name(analysis.Family))
		}
		if names != want {
			t.Errorf("got %s, want %s", names, want)
		}
	}
}
