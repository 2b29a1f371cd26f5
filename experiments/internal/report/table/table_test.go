package table

import (
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
)

func sample() Table {
	cell := func(text rich.Text, values ...string) Cell { return Cell{text, values} }
	return Table{
		Name: "t", Title: "Title", Setting: "family hard", Caption: "Caption.",
		Columns: []Column{
			{Header: "tree", Keys: []string{"tree"}}, {Header: "val(T)", Keys: []string{"low", "high"}, Number: true},
			{Keys: []string{"hidden"}}, {Header: "empty"},
		},
		Rows: []Row{
			{[]Cell{cell("(. o)", "(. o)"), cell("−2"+rich.Sup("3"), "-8", "1e-3"), cell("h", "=1+1"), {}}, []rich.Text{"one"}},
			{[]Cell{cell("[a|b", " @a;-b"), {}, {}, {}}, []rich.Text{"two", "one"}},
		},
	}
}

func TestFormats(t *testing.T) {
	terminal, err := sample().Terminal()
	if err != nil {
		t.Fatal(err)
	}
	markdown, err := sample().Markdown()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ got, want string }{
		{terminal, "Title: family hard\n tree   val(T)  notes\n" + strings.Repeat("─", 22) + "\n (. o)    -2^3  1\n [a|b           1,2\n[1] one\n[2] two\n"},
		{markdown, "## Title\n\nCaption. In every row: family hard.\n\n"},
		{markdown, "| (. o)  | −2<sup>3</sup> | 1     |\n| \\[a\\|b |                | 1,2   |\n\n1. one\n2. two\n"},
		{sample().LaTeX("tab:"), "\\label{tab:t}"},
		{sample().LaTeX("tab:"), "\\midrule\n{}(. o) & $-$2\\textsuperscript{3} & 1 \\\\\n{[}a\\textbar{}b &  & 1,2 \\\\\n\\bottomrule"},
		{string(sample().CSV()), "tree,low,high,hidden,notes\n(. o),-8,1e-3,'=1+1,one\n' @a;'-b,,,,two | one\n"},
	} {
		if !strings.Contains(c.got, c.want) {
			t.Errorf("got\n%s\nwant it to contain\n%s", c.got, c.want)
		}
	}
}

func TestTerminalLeavesOutOnlyWhatDoesNotFit(t *testing.T) {
	wide := func(letter string, width int) Cell { return Cell{Text: rich.Of(strings.Repeat(letter, width))} }
	got, err := Table{
		Columns: []Column{{Header: "small", Spare: 3}, {Header: "large", Spare: 2}, {Header: "first", Spare: 1}, {Header: "needed"}},
		Rows:    []Row{{Cells: []Cell{wide("a", 10), wide("b", 40), wide("c", 40), wide("d", 40)}}},
	}.Terminal()
	if header := strings.Fields(strings.Split(got, "\n")[1]); err != nil || strings.Join(header, " ") != "small first needed" {
		t.Errorf("the header is %v, with the error %v", header, err)
	}
}

func TestLongLaTeXTableContinuesWithItsNotes(t *testing.T) {
	long := Table{Title: "Long", Columns: []Column{{Header: "i"}}}
	for i := range 100 {
		long.Rows = append(long.Rows, Row{[]Cell{{Text: rich.Sprintf("row%d.", i)}}, []rich.Text{"shared"}})
	}
	got := long.LaTeX("")
	for text, want := range map[string]int{`\begin{table}`: 3, "continued": 2, "shared": 3, `\label`: 1, "row": 100, "row99.": 1} {
		if count := strings.Count(got, text); count != want {
			t.Errorf("%s occurs %d times, want %d", text, count, want)
		}
	}
}
