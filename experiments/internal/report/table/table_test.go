package table

import (
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

func sample() Table {
	cell := func(text markup.Text, values ...string) Cell { return Cell{text, values} }
	return Table{
		Name: "t", Title: "Title", Setting: "family hard", Caption: "Caption.",
		Columns: []Column{
			{Header: "tree", Keys: []string{"tree"}}, {Header: "val(T)", Keys: []string{"low", "high"}, Number: true},
			{Keys: []string{"hidden"}}, {Header: "empty"},
		},
		Rows: []Row{
			{
				Cells: []Cell{cell("(. o)", "(. o)"), cell("−2"+markup.Sup("3"), "-8", "1e-3"), cell("h", "=1+1"), {}},
				Notes: []markup.Text{"one"},
			},
			{Cells: []Cell{cell("[a|b", " @a;-b"), {}, {}, {}}, Notes: []markup.Text{"two", "one"}},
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
		{terminal, "Title: family hard\n tree   val(T)  notes\n" + strings.Repeat("─", 22) +
			"\n (. o)    -2^3  1\n [a|b           1,2\n[1] one\n[2] two\n"},
		{markdown, "## Title\n\nCaption. In every row: family hard.\n\n"},
		{markdown, "| (. o)  | −2<sup>3</sup> | 1     |\n| \\[a\\|b |                | 1,2   |\n\n1. one\n2. two\n"},
		{sample().LaTeX("tab:"), "\\label{tab:t}"},
		{sample().LaTeX("tab:"), "\\midrule\n{}(. o) & $-2^{3}$~\\textsuperscript{(1)} \\\\\n{[}a\\textbar{}b & ~\\textsuperscript{(1,2)} \\\\\n\\bottomrule"},
		{string(sample().CSV()), "tree,low,high,hidden,notes\n(. o),-8,1e-3,'=1+1,one\n' @a;'-b,,,,two | one\n"},
	} {
		if !strings.Contains(c.got, c.want) {
			t.Errorf("got\n%s\nwant it to contain\n%s", c.got, c.want)
		}
	}
}

func TestTerminalLeavesOutOnlyWhatDoesNotFit(t *testing.T) {
	wide := func(letter string, width int) Cell { return Cell{Text: markup.Of(strings.Repeat(letter, width))} }
	got, err := Table{
		Columns: []Column{{Header: "small", Spare: 3}, {Header: "large", Spare: 2}, {Header: "first", Spare: 1},
			{Header: "needed"}},
		Rows: []Row{{Cells: []Cell{wide("a", 10), wide("b", 40), wide("c", 40), wide("d", 40)}}},
	}.Terminal()
	if header := strings.Fields(strings.Split(got, "\n")[1]); err != nil ||
		strings.Join(header, " ") != "small first needed" {
		t.Errorf("the header is %v, with the error %v", header, err)
	}
}

func TestAPaperLosesSpareColumnsAndNeverSize(t *testing.T) {
	wide := Table{Title: "Wide", Caption: "A long story.",
		Columns: []Column{{Header: "spare", Spare: 1}, {Header: "a long header"}, {Header: "needed"}},
		Rows:    []Row{{Cells: []Cell{{Text: markup.Of(strings.Repeat("0", 40))}, {Text: "1"}, {Text: "2"}}}}}
	for _, c := range []struct {
		width          float64
		lost, tabulars int
	}{{400, 0, 1}, {260, 0, 2}, {200, 1, 2}} {
		set := wide.Tabular(c.width)
		if tex := set.LaTeX(); set.Width > c.width || len(set.LeftOut) != c.lost ||
			strings.Count(tex, `\begin{tabular}`) != c.tabulars || strings.Contains(tex, "resizebox") {
			t.Errorf("at %v it is %v wide without %v:\n%s", c.width, set.Width, set.LeftOut, tex)
		}
	}
	wide.Columns[0].Spare, wide.Columns[2].Spare = 0, SpareInPaper
	if set := wide.Tabular(230); len(set.LeftOut) != 1 || set.LeftOut[0] != "needed" ||
		len(wide.View().within(1, []float64{9, 9, 9}).Columns) != 3 {
		t.Errorf("a paper leaves out %v", set.LeftOut)
	}
	wide.Columns[2].Spare = 0
	name := Cell{Text: "caterpillar"}
	named := Table{Columns: []Column{{Header: "a", Naming: true}, {Header: "b", Naming: true}, {Header: "fit"}},
		Rows: []Row{{Cells: []Cell{name, name, {Text: "1"}}}}}
	if set := named.Tabular(80); set.Width > 80 || !strings.Contains(set.LaTeX(), `caterpillar,\\caterpillar`) {
		t.Errorf("the names take %v:\n%s", set.Width, set.LaTeX())
	}
	words := Table{Columns: []Column{{Header: "a"}},
		Rows: []Row{{Cells: []Cell{{Text: markup.Of(strings.Repeat("word ", 30) + "end")}}}}}
	if set := words.Tabular(100); set.Width > 100 || !strings.Contains(set.LaTeX(), `word\\word`) {
		t.Errorf("the words take %v:\n%s", set.Width, set.LaTeX())
	}
	if tex := wide.LaTeX(""); !strings.Contains(tex, "\\begin{table*}[tbp]\n\\caption{Wide.}") {
		t.Errorf("the float is\n%s", tex)
	}
}

func TestPick(t *testing.T) {
	all := sample()
	all.Columns[1].Keys = []string{"ci_low", "ci_high"}
	all.Rows[0].Cells[1].Text = "−8 to 0.001"
	for names, want := range map[string][2]string{
		"ci_high,tree": {"ci_high,tree\n1e-3,(. o)\n", "ci\\_high & tree \\\\\n\\midrule\n0.001 & (. o) \\\\"},
		"ci,hidden":    {"ci_low,ci_high,hidden\n-8,", "$-8$ to 0.001 & h \\\\"},
		"val(T),notes": {"ci_low,ci_high,notes\n-8,1e-3,one\n", `(2) two}`},
	} {
		picked, err := all.Pick(strings.Split(names, ","))
		if csv, tex := string(picked.CSV()), picked.Tabular(400).LaTeX(); err != nil ||
			!strings.HasPrefix(csv, want[0]) || !strings.Contains(tex, want[1]) {
			t.Errorf("%s gives %v,\n%s\n%s", names, err, csv, tex)
		}
	}
	if _, err := all.Pick([]string{"tre"}); err == nil || !strings.Contains(err.Error(), `"tree"`) {
		t.Errorf("got %v", err)
	}
}

func TestLongLaTeXTableContinuesWithItsNotes(t *testing.T) {
	long := Table{Title: "Long", Columns: []Column{{Header: "i"}}}
	for i := range 100 {
		long.Rows = append(long.Rows, Row{Cells: []Cell{{Text: markup.Sprintf("row%d.", i)}},
			Notes: []markup.Text{"shared"}})
	}
	got := long.LaTeX("")
	for text, want := range map[string]int{`\begin{table}`: 3, "continued": 2, "shared": 3, `\label`: 1, "row": 100,
		"row99.": 1} {
		if count := strings.Count(got, text); count != want {
			t.Errorf("%s occurs %d times, want %d", text, count, want)
		}
	}
}

func TestBriefShortensOnlyLongRunsOfALongTable(t *testing.T) {
	brief := func(kinds string) string {
		long := Table{Columns: []Column{{Header: "i"}, {Header: "verdict", Meaning: "Explained."}}}
		for i, kind := range kinds {
			text := markup.Of(string(kind))
			long.Rows = append(long.Rows, Row{Cells: []Cell{{Text: markup.Sprintf("%d", i)}, {Text: text}}, Kind: text})
		}
		got, err := long.Brief()
		if err != nil {
			t.Fatal(err)
		}
		return strings.Join(strings.Fields(got)[3:], " ")
	}
	want := "0 a 1 a 2 a … 13 more a 16 a 17 a 18 a 19 b 20 a Explained. All 21 rows are in table.md and on the page."
	if got := brief(strings.Repeat("a", 19) + "ba"); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if got := brief(strings.Repeat("a", briefRows)); strings.Contains(got, "more") {
		t.Errorf("a short table lost rows: %s", got)
	}
}

func TestWrapKeepsAFormulaOnOneLine(t *testing.T) {
	for _, formula := range []string{"k = 2", "≤ log^2 n"} {
		if got := Wrap(strings.Repeat("x", Width-3)+" "+formula, ""); !strings.HasSuffix(got, "x\n"+formula+"\n") {
			t.Errorf("got %q", got)
		}
	}
}
