package plots

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func texOf(t *testing.T, chart Chart) string {
	t.Helper()
	chart.Width = columnWidth
	return string(encode(t, chart, TeX))
}

func checkHas(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("missing %s in\n%s", want, text)
		}
	}
}

func TestTeXHoldsTheValues(t *testing.T) {
	chart := onePanel(Log2, Log10, Point{X: 1024, Y: 300}, Point{1 << 20, 5000, 1000, 9000})
	chart.X.Label = "n"
	chart.Panels[0].Series[0].Name = Literal("my_solver")
	checkHas(t, texOf(t, chart), `\begin{axis}`, "xmode=log", "{ (1024,300) (1048576,5000) }",
		"{ (1048576,1000) (1048576,9000) }", "mark=-", "{$2^{20}$}", `{my\_solver}`, "{$n$}")
}

var plottedCoordinates = regexp.MustCompile(`\\addplot\[.*\] coordinates \{(.*)\}`)

func TestTeXShowsASeriesOfOnePointInEveryStyle(t *testing.T) {
	for style := Markers; style <= DashDotted; style++ {
		chart := onePanel(Linear, Linear, Point{X: 1, Y: 2, Low: 1, High: 3})
		chart.Panels[0].Series[0].Style = style
		plot := plottedCoordinates.FindStringSubmatch(texOf(t, chart))
		if plot == nil {
			t.Fatalf("style %d has no plot", style)
		}
		if ends := strings.Fields(plot[1]); !style.hasMarkers() && (len(ends) != 2 || ends[0] == ends[1]) {
			t.Errorf("style %d is a line through %v, which cannot be seen", style, ends)
		}
	}
}

func loneTick() Chart {
	chart := onePanel(Category, Linear, Point{Y: 1})
	chart.X.Ticks = []Tick{{Label: "hard, lazy"}}
	return chart
}

func narrowAxes() Chart {
	return onePanel(Linear, Linear, Point{X: 1e9, Y: -5.000003}, Point{X: 1e9 + 4, Y: -5.000001})
}

func TestTeXKeepsALoneTickLabelWhole(t *testing.T) {
	checkHas(t, texOf(t, loneTick()), "xticklabels={{hard, lazy},{}}")
}

func TestTeXKeepsANarrowAxisOpen(t *testing.T) {
	tex := texOf(t, narrowAxes())
	checkHas(t, tex, "x is the value less 999999990.", "(10,", "(14,")
	for _, letter := range []string{"x", "y"} {
		ends := regexp.MustCompile(letter + `min=(\S+), .max=(\S+),`).FindStringSubmatch(tex)
		low, _ := strconv.ParseFloat(ends[1], 64)
		high, _ := strconv.ParseFloat(ends[2], 64)
		if high-low < 0.01*math.Abs(low) {
			t.Errorf("%s runs from %v to %v", letter, low, high)
		}
	}
}

// The checks above read the source. This one reads what LaTeX makes of it.
func TestTeXCompiles(t *testing.T) {
	if exec.Command("kpsewhich", "pgfplots.sty").Run() != nil || exec.Command("pdftotext", "-v").Run() != nil {
		t.Skip("needs LaTeX with pgfplots, and pdftotext")
	}
	every := failureChart()
	every.Title = "Θ̃(n^{2/5}), Ω̃ and Erdős"
	every.Panels[1].Series = append(every.Panels[1].Series,
		Series{Name: "one point", Style: Line, Points: []Point{{X: 0.7, Y: 0.3}}},
		Series{Name: "sideways", Sideways: true, Points: []Point{{0.7, 0.2, 0.6, 0.9}}})
	source := `\documentclass{article}\usepackage{pgfplots}\begin{document}` +
		texOf(t, every) + "\n" + texOf(t, loneTick()) + "\n" + texOf(t, narrowAxes()) + `\end{document}`
	dir := t.TempDir()
	if *gallery != "" {
		dir = *gallery
	}
	if err := os.WriteFile(filepath.Join(dir, "charts.tex"), []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	run := func(name string, args ...string) string {
		command := exec.CommandContext(t.Context(), name, args...)
		command.Dir = dir
		out, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, out)
		}
		return string(out)
	}
	if log := run("pdflatex", "-halt-on-error", "charts.tex"); strings.Contains(log, "range") {
		t.Errorf("pgfplots doubts a range:\n%s", log)
	}
	text := run("pdftotext", "charts.pdf", "-")
	checkHas(t, text, "hard, lazy", "1.000000004")
	if strings.Contains(text, "U+") {
		t.Errorf("a character is shown by its code:\n%s", text)
	}
}
