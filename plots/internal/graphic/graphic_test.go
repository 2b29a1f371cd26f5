package graphic

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func Example() {
	var s Sheet
	s.Fill(color.Black, Box(0, 0, 100, 50).Path())
	fmt.Println(s.Page())
	// Output: {{-5 -5} {106 56}}
}

var red = color.RGBA{R: 0xff, A: 0xff}

// picture has a red disc at the top left and a label at the bottom right.
func picture(label string) *Sheet {
	s := &Sheet{Title: label}
	s.Fill(red, Pill(Pt(10, 60), 10, 0))
	s.Text(Font{20, color.Black}.Set(label), Pt(60, 0), Left)
	return s
}

func encoded(t *testing.T, encode func() ([]byte, error)) []byte {
	t.Helper()
	data, err := encode()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// inked returns the rectangle around the pixels of one colour.
func inked(img image.Image, ink color.RGBA) (box image.Rectangle) {
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			if img.At(x, y) == ink {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

func TestPNGHasInkInPlaceAtPrintResolution(t *testing.T) {
	for _, label := range []string{"⊥", "γ", "⁹", "中"} {
		s := picture(label)
		data := encoded(t, s.PNG)
		img, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		pixel := func(p vg.Point) image.Point {
			return image.Pt(int((p.X - s.Page().Min.X).Dots(300)), int((s.Page().Max.Y - p.Y).Dots(300)))
		}
		disc := image.Rectangle{pixel(Pt(0, 70)), pixel(Pt(20, 50))}
		if got := inked(img, red); !got.In(disc.Inset(-2)) || !disc.Inset(2).In(got) {
			t.Errorf("the disc covers %v, want %v", got, disc)
		}
		corners := s.Labels[0].Corners()
		box := image.Rectangle{pixel(corners[3]), pixel(corners[1])}
		if got := inked(img, color.RGBA{A: 0xff}); got.Dy() < 30 || !got.In(box) {
			t.Errorf("%s covers %v, want a good part of %v", label, got, box)
		}
		if _, chunk, ok := bytes.Cut(data, []byte("pHYs")); !ok || binary.BigEndian.Uint32(chunk) != 11811 {
			t.Error("the file does not state 300 dots an inch")
		}
	}
}

func TestSVGSpellsShapes(t *testing.T) {
	var s Sheet
	s.Line(draw.LineStyle{Color: red, Width: 1, Dashes: []vg.Length{2, 1}}, Pt(1, 2), Pt(4, 2), Pt(4, 0))
	s.Fill(color.Black, append(Polygon(Pt(1, 1), Pt(2, 1), Pt(2, 2)), Polygon(Pt(3, 1), Pt(4, 1), Pt(4, 2))...))
	s.Text(Font{10, red}.Set("up"), Pt(0, 0), Anchor{Angle: math.Pi / 2})
	svg := string(encoded(t, s.SVG))
	for _, want := range []string{
		`<g fill="none" stroke="#ff0000" stroke-width="20" stroke-dasharray="40 20"><path d="m20-40l60 0l0 40"/></g>`,
		`<path d="m20-20l20 0l0-20zm40 0l20 0l0-20z"/>`,
		`transform="rotate(-90 -52 0)">up</text>`,
	} {
		if !strings.Contains(svg, want) {
			t.Errorf("missing %s in\n%s", want, svg)
		}
	}
}

func TestSVGsCanShareAPage(t *testing.T) {
	owner := map[string]string{}
	for _, label := range []string{"n^{2}", "n^{3}"} {
		svg := string(encoded(t, picture(label).SVG))
		for _, id := range regexp.MustCompile(` id="(.*?)"`).FindAllStringSubmatch(svg, -1) {
			if owner["#"+id[1]] != "" {
				t.Errorf("the id %s is used twice", id[1])
			}
			owner["#"+id[1]] = label
		}
		links := regexp.MustCompile(`href="(.*?)"`).FindAllStringSubmatch(svg, -1)
		for _, link := range links {
			if owner[link[1]] != label {
				t.Errorf("%s refers to %s, outside itself", label, link[1])
			}
		}
		if len(links) != 4 || len(svg) > 3000 || !strings.HasPrefix(svg, "<svg ") || strings.Contains(svg, "<style") {
			t.Errorf("want a small, bare svg element that uses a disc, a label and two glyphs, got\n%s", svg)
		}
	}
}

func TestPDFHasFixedDatesItsFontAndABoundedPage(t *testing.T) {
	s := picture("⊥γ")
	s.Fill(red, Box(0, 0, 28789, 1).Path())
	pdf := string(encoded(t, s.PDF))
	for text, want := range map[string]bool{
		"/CreationDate (D:19700101": true, "/ModDate (D:19700101": true, "/MediaBox [0 0 14400.00 ": true, "/FontFile2": true, "/ToUnicode": true,
	} {
		if strings.Contains(pdf, text) != want {
			t.Errorf("holds %q: got %v, want %v", text, !want, want)
		}
	}
}

func TestShortPiecesKeepEverySegment(t *testing.T) {
	for _, count := range []int{2, 64, 65, 126, 127, 500} {
		var points []vg.Point
		for i := range count {
			points = append(points, Pt(vg.Length(i), 0))
		}
		reached := map[vg.Point]bool{}
		for _, piece := range shortPieces(Polyline(points...)) {
			if len(piece) > 64 || piece[0].Type != vg.MoveComp {
				t.Fatalf("%d points have the piece %v", count, piece)
			}
			for _, step := range piece[1:] {
				reached[step.Pos] = true
			}
		}
		if len(reached) != count-1 {
			t.Errorf("%d points have %d segments", count, len(reached))
		}
	}
}
