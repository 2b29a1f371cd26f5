package report

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"html"
	"io"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/figures"
	"github.com/lcalab/lcalab/experiments/internal/report/table"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/plots"
)

func build(t *testing.T, results record.Results) (*Report, map[string]string) {
	t.Helper()
	r, err := Build(results)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, f := range r.Files {
		files[f.Name] = string(f.Data)
	}
	return r, files
}

// svgText returns the text of a well-formed picture.
func svgText(t *testing.T, svg []byte) string {
	t.Helper()
	var text strings.Builder
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return strings.Join(strings.Fields(text.String()), " ")
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok {
			text.WriteString(string(data) + " ")
		}
	}
}

func TestBuild(t *testing.T) {
	results := invent(onTree("1/2", func(s *invented) { s.cost = powerOf(3, 0.6) }))
	results.Question, results.See = "Does log^k n hold?", "It does not."
	r, files := build(t, results)
	if !r.Disagrees || len(r.Warnings) > 0 ||
		!strings.HasSuffix(r.Terminal, "1 series, 32 trials. Verdicts: disagrees 1.\n") {
		t.Errorf("got %v, %q and\n%s", r.Disagrees, r.Warnings, r.Terminal)
	}
	for name, wants := range map[string][]string{
		"report.html": {"Does log<sup>k</sup> n hold?", "It does not.", "lcalab run invented.yaml", "sweeps: []",
			"is too high", "<svg", `verdict disagrees">`},
		"table.md":         {"| disagrees |", "tolerance ±0.02", "1. disagrees: the fitted power of n, 0.60"},
		"table.tex":        {`\toprule`, "& disagrees~", `\label{tab:invented:power}`},
		"probes-power.png": {"\x89PNG"}, "probes-power.pdf": {"%PDF"}, "probes-power.svg": {"lower bound", "disagrees"},
	} {
		for _, want := range wants {
			if !strings.Contains(files[name], want) {
				t.Errorf("%s lacks %q", name, want)
			}
		}
	}
	for _, link := range regexp.MustCompile(`<a (?:download="([^"]*)" )?href="([^"]*)"`).FindAllStringSubmatch(files["report.html"], -1) {
		_, held, _ := strings.Cut(html.UnescapeString(link[2]), ";base64,")
		file, err := base64.StdEncoding.DecodeString(held)
		if id, inner := strings.CutPrefix(link[2], "#"); inner &&
			!strings.Contains(files["report.html"], `id="`+id+`"`) ||
			!inner && (err != nil || held == "" || string(file) != files[link[1]]) {
			t.Errorf("the link to %.40s needs more than the page", link[2])
		}
	}

	for i := range results.Trials[0] {
		results.Trials[0][i].Seconds = float64(i)
	}
	if again, _ := build(t, results); !reflect.DeepEqual(r, again) {
		t.Error("the report changed with the timings")
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const hostile = "=<x>\\y{&|$\x1b\n# ^{z}"
	results := invent(onTree("1/2", func(s *invented) {
		s.Problem, s.Claim.ProblemTitle, s.Solver.Name, s.File = hostile, hostile, hostile,
			record.File{Path: "@<x>", Digest: "d"}
	}))
	results.Name, results.Title, results.Question, results.See = hostile, hostile, hostile, hostile
	results.Source, results.Command, results.ToolVersion = hostile, hostile, hostile
	results.Trials[0][0].Status, results.Trials[0][0].Detail = record.Failed, hostile
	r, files := build(t, results)

	for name, forbidden := range map[string][]string{
		"report.html": {"<x>"}, "table.md": {"<x>", "\n# ^", "&|", "\x1b"}, "table.tex": {"<x>", `\y`, "{&", "\x1b"},
	} {
		for _, text := range forbidden {
			if strings.Contains(files[name], text) {
				t.Errorf("%s contains %q", name, text)
			}
		}
	}
	if !strings.Contains(files["report.html"], `<h1>=&lt;x&gt;\y{&amp;|$  # ^{z}</h1>`) {
		t.Error("the page does not show the title")
	}
	if text := svgText(t, []byte(files["probes-power.svg"])); !strings.Contains(text, `=<x>\y{&|$ # ^{z}`) ||
		!strings.Contains(text, "faulty") {
		t.Errorf("the figure says %q", text)
	}
	warnings := Warnings(analyse(t, results))
	if strings.Contains(r.Terminal, "\x1b") || len(warnings) != 1 || strings.ContainsAny(warnings[0], "\x1b\n") {
		t.Errorf("control characters reach the terminal: %q, %q", r.Terminal, warnings)
	}
	for name, data := range files {
		if !strings.HasSuffix(name, ".csv") {
			continue
		}
		rowsOf(t, []byte(data))[0].has(t, row{"problem": `'=<x>\y{&|$  # ^{z}`, "file": "'@<x>"})
	}
}

func TestAwkwardData(t *testing.T) {
	unfinished := func(status record.Status) func(*invented) {
		return func(s *invented) { s.edit = func(t *record.Trial) { t.Status = status } }
	}
	for _, c := range []struct {
		name   string
		change func(*invented)
		lose   bool
		says   string // in the figure of probes
	}{
		{"one point", func(s *invented) { s.Sizes, s.Trials = sizes(60, 0, 1), 1 }, false, "no fit"},
		{"one vertex", func(s *invented) { s.Sizes, s.Claim.Polylog = sizes(0, 1, 2), true }, false, "probes = n"},
		{"flat", func(s *invented) { s.cost, s.bound, s.noise = powerOf(7, 0), nil, 0 }, false, "n^(0.000), disagrees"},
		{"no variance", func(s *invented) { s.noise = 0 }, false, "fit n^(0.500)"},
		{"no probes", func(s *invented) { s.cost = powerOf(0, 0) }, false, "no fit"},
		{"all capped", unfinished(record.Capped), false, "capped, so too low"},
		{"all failed", unfinished(record.Failed), false, "faulty"},
		{"no trials", func(*invented) {}, true, "no data"},
	} {
		t.Run(c.name, func(t *testing.T) {
			// With company, so that the figures that compare series meet the data too.
			results := invent(onTree("1/2", c.change),
				onTree("1/2", c.change, func(s *invented) { s.Family.Name = "other" }),
				onTree("1/2", c.change, func(s *invented) { s.Solver.Name, s.Queries = "other", record.AllQueries }),
				onTree("1/2", c.change, func(s *invented) { s.Budget = "0" }))
			if c.lose {
				results.Trials = nil
			}
			all := analyse(t, results)
			text, err := newText(results.Experiment, all).markdown()
			if err != nil {
				t.Fatal(err)
			}
			text += string(tables.Fits(all).CSV())
			for _, figure := range figures.Of(all) {
				var svg bytes.Buffer
				if err := figure.Write(&svg, plots.SVG); err != nil {
					t.Fatal(err)
				}
				words := svgText(t, svg.Bytes())
				if text += words; figure.Name == "probes-power" && !strings.Contains(words, c.says) {
					t.Errorf("the figure says %q", words)
				}
			}
			if odd := regexp.MustCompile(`.{0,40}(NaN|Inf|off the scale)`).FindString(text); odd != "" {
				t.Errorf("the report says %q", odd)
			}
		})
	}
}

func TestNoSeries(t *testing.T) {
	if r, files := build(t, record.Results{}); r.Disagrees ||
		!strings.Contains(files["report.html"], "0 series, 0 trials.") {
		t.Errorf("got %s", r.Terminal)
	}
}

func TestManySeriesAllAppear(t *testing.T) {
	for _, count := range []int{40, 100} {
		var series []invented
		for i := range count {
			series = append(series, onTree(fmt.Sprintf("%d/101", i+1), func(s *invented) { s.Trials = 1 }))
		}
		results := invent(series...)
		all := analyse(t, results)
		curves, pages := map[string]int{}, 0
		for _, figure := range figures.Of(all) {
			if chart, ok := figure.Figure.(plots.Chart); ok && strings.HasPrefix(figure.Name, "probes-power") {
				pages++
				for _, s := range all {
					curves[s.Param] += len(pointsOf(chart.Panels[0], s.LeadingText().Plain(), plots.Markers))
				}
			}
		}
		for _, s := range all {
			if curves[s.Param] != 8 || pages != (count+47)/48 {
				t.Errorf("%v has %d points on %d pages", s.Claim.Exponent, curves[s.Param], pages)
			}
		}
		text, err := newText(results.Experiment, all).terminal()
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(text, "\n") {
			if utf8.RuneCountInString(line) > table.Width {
				t.Fatalf("this line is too wide:\n%s", line)
			}
		}
	}
}

// BenchmarkBuild spreads its trials over ten series, so that the figures cost
// the same at each count.
func BenchmarkBuild(b *testing.B) {
	for _, trials := range []int{1e4, 1e5, 1e6} {
		var series []invented
		for i := range 10 {
			series = append(series, onTree(fmt.Sprintf("%d/11", i+1), func(s *invented) { s.Trials = trials / 80 }))
		}
		b.Run(fmt.Sprint(trials), func(b *testing.B) {
			results := invent(series...)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Build(results); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkManySeries reports how many times as long ten times the series take, which should be
// at most 13. They differ in an option of the family, as a long sweep's do.
func BenchmarkManySeries(b *testing.B) {
	seconds := func(count int) float64 {
		var series []invented
		for i := range count {
			series = append(series, onTree("1/2", func(s *invented) {
				s.Family.Options = lab.Options{"tilt": float64(i+1) / float64(count)}
				s.Trials = 1
			}))
		}
		results := invent(series...)
		start := time.Now()
		if _, err := Build(results); err != nil {
			b.Fatal(err)
		}
		return time.Since(start).Seconds()
	}
	for b.Loop() {
		b.ReportMetric(seconds(2000)/seconds(200), "times")
	}
}
