package typeset

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"unicode/utf8"
)

func Example() {
	for _, line := range Set("probes over n^{2/5} at 2^{20}", 8) {
		fmt.Println(line.Text)
	}
	// Output:
	// probes over n^(2/5)
	// at 2^20
}

// seen spells the glyphs of markup, with ↑ or ↓ before each small, shifted one.
func seen(markup string) string {
	var b strings.Builder
	for _, g := range Set(markup, math.Inf(1))[0].Glyphs {
		if g.Scale < 1 {
			b.WriteString(map[bool]string{true: "↑", false: "↓"}[g.Y > 0])
		}
		b.WriteRune(g.Rune)
	}
	return b.String()
}

func TestGlyphs(t *testing.T) {
	for markup, want := range map[string]string{
		"n^{2/5}x": "n↑2↑/↑5x", "N_{1}": "N↓1", "a^{b^{c}d}e": "a↑b↑c↑de", "2⁻⁹⁰": "2↑−↑9↑0",
		"n^2_k": "n^2_k", "a}": "a}", "a^{b": "a↑b", `a\`: `a\`, `$n^\{2\}$`: "$n^{2}$",
		"⊥γβΘ•≤×⌈": "⊥γβΘ•≤×⌈", "中": "[U+4E2D]", "ℕ": "N", "\ufeffa\x00\xff": "a??", "e\u0301": "é",
	} {
		if got := seen(markup); got != want {
			t.Errorf("%q is drawn as %q, want %q", markup, got, want)
		}
	}
}

func TestAccentClearsACapital(t *testing.T) {
	glyphs := Set("Θ̃", 9)[0].Glyphs
	if theta, tilde := glyphs[0], glyphs[1]; tilde.Y+float64(tilde.ink.Min.Y) <= float64(theta.ink.Max.Y) {
		t.Error("the tilde touches its letter")
	}
}

func TestEndlessTextIsCut(t *testing.T) {
	lines := Set(strings.Repeat("x", 1000), 10)
	if len(lines) != maxLines || !strings.HasSuffix(lines[maxLines-1].Text, "x…") {
		t.Errorf("got %d lines, ending in %q", len(lines), lines[len(lines)-1].Text)
	}
}

func FuzzEscapedTextIsPlain(f *testing.F) {
	for _, seed := range []string{`a^{b}_{c}\{`, `^\`, "中 \n\x00\xff", "a long line of several words"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, c := range parse(Escape(text)) {
			if c.scale != 1 {
				t.Fatalf("%q has a script", text)
			}
		}
		ascii := !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' })
		if got := Plain(Escape(text)); ascii && got != text {
			t.Fatalf("%q became %q", text, got)
		}
		for _, line := range Set(text, 6) {
			if !utf8.ValidString(line.Text) || ascii && line.Width > 7 {
				t.Fatalf("%q has the line %q, %g ems wide", text, line.Text, line.Width)
			}
		}
	})
}
