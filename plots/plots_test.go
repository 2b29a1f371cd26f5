package plots

import (
	"bytes"
	"encoding/xml"
	"flag"
	"image/color"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/lcalab/lcalab/plots/internal/graphic"
)

var gallery = flag.String("gallery", "", "write every sample figure to this `folder`, to be looked at")

var formats = []Format{PNG, SVG, PDF}

func encode(t testing.TB, f Figure, format Format) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := f.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func drawn(t *testing.T, f sample) *graphic.Sheet {
	t.Helper()
	s, err := f.draw()
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// find returns the middles of the labels with the given text.
func find(s *graphic.Sheet, text string) (middles []vg.Point) {
	for _, label := range s.Labels {
		if corners := label.Corners(); label.Text == text {
			middles = append(middles, between(corners[0], corners[2], 0.5))
		}
	}
	return middles
}

func findOne(t *testing.T, s *graphic.Sheet, text string) vg.Point {
	t.Helper()
	middles := find(s, text)
	if len(middles) != 1 {
		t.Fatalf("the label %q appears %d times, want once", text, len(middles))
	}
	return middles[0]
}

// filled returns the middles of the shapes filled with ink.
func filled(s *graphic.Sheet, ink color.Color) (middles []vg.Point) {
	for _, shape := range s.Shapes() {
		if b := shape.Bounds(); shape.Pen.Width == 0 && shape.Pen.Color == ink {
			middles = append(middles, between(b.Min, b.Max, 0.5))
		}
	}
	return middles
}

func near(a, b vg.Length) bool { return max(a-b, b-a) < 0.01 }

// overlap reports whether two labels share more than their lines' leading.
func overlap(a, b graphic.Label) bool {
	const leading = 1.2
	for _, corners := range [][4]vg.Point{a.Corners(), b.Corners()} {
		for side := range 2 {
			direction := unit(corners[side+1].Sub(corners[side]))
			extent := func(l graphic.Label) (low, high vg.Length) {
				var along []vg.Length
				for _, p := range l.Corners() {
					along = append(along, p.Dot(direction))
				}
				return slices.Min(along), slices.Max(along)
			}
			lowA, highA := extent(a)
			lowB, highB := extent(b)
			if min(highA, highB)-max(lowA, lowB) <= vg.Length(side)*leading {
				return false
			}
		}
	}
	return true
}

func checkLabelsApart(t *testing.T, s *graphic.Sheet) {
	t.Helper()
	for i, a := range s.Labels {
		for _, b := range s.Labels[:i] {
			if overlap(a, b) {
				t.Fatalf("the labels %q and %q overlap", a.Text, b.Text)
			}
		}
	}
}

func TestLabelsDoNotCollide(t *testing.T) {
	for name, figure := range samples() {
		t.Run(name, func(t *testing.T) { checkLabelsApart(t, drawn(t, figure)) })
	}
}

func TestSameBytesEveryTime(t *testing.T) {
	for _, name := range []string{"failures", "landscape-18", "paths-small"} {
		for _, format := range formats {
			t.Run(name+"."+string(format), func(t *testing.T) {
				t.Parallel()
				if !bytes.Equal(encode(t, samples()[name], format), encode(t, samples()[name], format)) {
					t.Error("two writes differ")
				}
			})
		}
	}
}

func TestOutsideTextStaysText(t *testing.T) {
	const text = `</text><script>x^{2} & "中" \{`
	chart := Chart{Title: Literal(text), Panels: []Panel{{Series: []Series{{Name: Literal(text)}}}}}
	graph := Graph{Nodes: []Node{{ID: text}}}
	for _, figure := range []Figure{chart, graph} {
		var svg struct {
			Texts   []string   `xml:"g>text"`
			Scripts []struct{} `xml:"g>script"`
		}
		if err := xml.Unmarshal(encode(t, figure, SVG), &svg); err != nil {
			t.Fatal(err)
		}
		if !slices.Contains(svg.Texts, text) || len(svg.Scripts) > 0 {
			t.Errorf("%T: got the texts %q and %d scripts, want %q and none", figure, svg.Texts, len(svg.Scripts), text)
		}
	}
}

func TestInvalidFiguresAreRefused(t *testing.T) {
	one := []Node{{}}
	for want, figure := range map[string]Figure{
		"no panels":         Chart{},
		"unknown scale 9":   Chart{Panels: []Panel{{Y: &Axis{Scale: 9}}}},
		"unknown style -1":  Chart{Panels: []Panel{{Series: []Series{{Style: -1}}}}},
		"the exponent NaN":  Landscape{Powers: []Class{{Claimed: math.NaN()}}},
		"no vertices":       Graph{},
		"has 1001 vertices": Graph{Nodes: make([]Node, MaxNodes+1)},
		"to node 1":         Graph{Nodes: one, Edges: []Edge{{To: 1}}},
		"unknown kind 9":    Graph{Nodes: one, Edges: []Edge{{Kind: 9}}},
		"unknown fill 9":    Graph{Nodes: []Node{{Fill: 9}}},
	} {
		var out bytes.Buffer
		if err := figure.Write(&out, SVG); err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("got %v and %d bytes, want an error with %q and no output", err, out.Len(), want)
		}
	}
	if err := (Landscape{}).Write(io.Discard, "gif"); err == nil {
		t.Error("the format gif was accepted")
	}
}

func TestGallery(t *testing.T) {
	if *gallery == "" {
		t.Skip("needs -gallery")
	}
	for name, figure := range samples() {
		for _, format := range formats {
			if err := os.WriteFile(filepath.Join(*gallery, name+"."+string(format)), encode(t, figure, format), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, name := range []string{"panels-1", "panels-18", "panels-53", "landscape-46", "paths-large"} {
		for _, format := range formats {
			b.Run(name+"/"+string(format), func(b *testing.B) {
				figure, size := samples()[name], 0
				for b.Loop() {
					size = len(encode(b, figure, format))
				}
				b.ReportMetric(float64(size)/1000, "kB")
			})
		}
	}
}
