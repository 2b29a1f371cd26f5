package markup

import (
	"strings"
	"testing"
	"unicode"
)

func TestSpellings(t *testing.T) {
	text := Of(`a_b <i> & 5% ^{x}|`) + " " + Growth("2/5", "2")
	for _, c := range []struct{ got, want string }{
		{text.Plain(), `a_b <i> & 5% ^{x}| n^(2/5) log^2 n`},
		{text.HTML(), `a_b &lt;i&gt; &amp; 5% ^{x}| n<sup>2/5</sup> log<sup>2</sup> n`},
		{text.Markdown(), `a\_b &lt;i&gt; &amp; 5% ^{x}\| n<sup>2/5</sup> log<sup>2</sup> n`},
		{text.LaTeX(), `a\_b \textless{}i\textgreater{} \& 5\% \textasciicircum{}\{x\}\textbar{} $n^{2/5} \log^{2} n$`},
		{string((Of("^{x}") + Sup("2")).Plot()), `^\{x\}^{2}`},
		{Of("a\n\x1b[31m\x01b\x02\u202e").HTML(), "a  [31m b  "},
		{Of("[a](http://b) www.c").Markdown(), `\[a\](http\://b) www\.c`},
		{Of("--é中\\").LaTeX(), `-{}-\'{e}{[}U+4E2D{]}\textbackslash{}`},
		{Powers("log^k n, n^val(T), n^(1/k), n^0.8. a^bc").HTML(),
			"log<sup>k</sup> n, n<sup>val(T)</sup>, n<sup>1/k</sup>, n<sup>0.8</sup>. a^bc"},
		{Powers("start at 2^20 <b>").HTML(), "start at 2<sup>20</sup> &lt;b&gt;"},
	} {
		if c.got != c.want {
			t.Errorf("got  %s\nwant %s", c.got, c.want)
		}
	}
}

func TestLaTeXIsBalancedASCII(t *testing.T) {
	for r := range rune(0x2400) {
		spelt := strings.NewReplacer(`\{`, "", `\}`, "", `\$`, "").Replace(Of(string(r)).LaTeX())
		if strings.ContainsFunc(spelt, func(r rune) bool { return r > unicode.MaxASCII || unicode.IsControl(r) }) ||
			strings.Count(spelt, "{") != strings.Count(spelt, "}") || strings.Count(spelt, "$")%2 != 0 {
			t.Errorf("%U is spelt %q", r, spelt)
		}
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		got  Text
		want string
	}{
		{Exponent(-0.0001), "0.000"}, {Exponent(-0.25), "−0.250"}, {Signed(-0.0001), "+0.000"},
		{Signed(-0.0126), "−0.013"},
		{Amount(27), "27"}, {Amount(0.54), "0.540"}, {Amount(99.96), "100"}, {Amount(1234.5678), "1235"},
		{Amount(1.25e6), "1.25×10^6"}, {Amount(4.54e-4), "4.54×10^−4"}, {Amount(0), "0"},
		{Size(992), "992"}, {Size(1 << 46), "2^46"}, {Size(3 << 20), "2^21.6"},
		{Share(0), "0.000"}, {Share(0.00004), "0.000040"}, {Share(0.001), "0.0010"}, {Share(0.012), "0.012"},
		{Share(0.99996), "0.999960"}, {Share(1), "1.000"},
		{Spoken(2.494), "2.49"}, {Spoken(31.9), "32"}, {Spoken(12094), "12,094"}, {Spoken(999999.7), "1 million"},
		{Spoken(1 << 22), "4.2 million"}, {Spoken(2.17e9), "2.2 billion"}, {WithError(451.3, 12.4), "451 ± 12"},
		{List("or", "a", "b", "c"), "a, b or c"}, {List("or", "a"), "a"},
		{Percent(-0.0312), "−3.1%"}, {Growth("0", "0"), "1"}, {Growth("1", "1"), "n log n"},
	} {
		if c.got.Plain() != c.want {
			t.Errorf("got %s, want %s", c.got.Plain(), c.want)
		}
	}
}
