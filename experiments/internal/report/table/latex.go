package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
	"github.com/lcalab/lcalab/plots"
)

// Widths are in points, 72 to the inch.
const (
	ColumnWidth = 3.3 * 72 // within one of two columns, in ACM's and IEEE's classes
	textWidth   = 5.5 * 72 // within the text of LIPIcs
	columnGap   = 7
)

// A Tabular is a table as LaTeX sets it, in 9 points.
type Tabular struct {
	View
	Width   float64     // as estimated
	LeftOut []rich.Text // the headers of the columns that found no room

	stacked bool // headers may take two lines
}

// Tabular lays the table out for a width. It never shrinks the text: it breaks
// headers, and then leaves out spare columns. What remains may still be too wide.
func (t Table) Tabular(width float64) Tabular {
	all := t.View()
	set := Tabular{View: all}
	if set.Width = set.measure(); set.Width <= width {
		return set
	}
	set.stacked = true
	set.View = all.within(width+columnGap, set.widths())
	set.Width = set.measure()
	for _, column := range all.Columns {
		if !slices.ContainsFunc(set.Columns, func(c Column) bool { return c.Header == column.Header }) {
			set.LeftOut = append(set.LeftOut, column.Header)
		}
	}
	return set
}

func (t Tabular) measure() float64 {
	total := -float64(columnGap)
	for _, width := range t.widths() {
		total += width
	}
	return total
}

// widths returns the width of each column, with a gap.
func (t Tabular) widths() []float64 {
	widths := make([]float64, len(t.Columns))
	for i := range widths {
		widths[i] = columnGap + max(t.cellWidth(i), widest(t.header(i)...))
	}
	return widths
}

func (t Tabular) cellWidth(column int) (width float64) {
	for _, row := range t.Rows {
		width = max(width, widest(row[column]))
	}
	return width
}

func widest(texts ...rich.Text) (width float64) {
	for _, text := range texts {
		width = max(width, 9*text.Ems())
	}
	return width
}

// header returns the lines of a header: two, if that makes its column narrower.
func (t Tabular) header(column int) []rich.Text {
	header := t.Columns[column].Header
	lines := []rich.Text{header}
	if !t.stacked || widest(header) <= t.cellWidth(column) {
		return lines
	}
	for first, second := range header.Breaks() {
		if widest(first, second) < widest(lines...) {
			lines = []rich.Text{first, second}
		}
	}
	return lines
}

// LaTeX returns the tabular, with the notes as its last rows, in a group that
// sets its type. It needs booktabs.
func (t Tabular) LaTeX() string {
	var out strings.Builder
	fmt.Fprintf(&out, "{%s\\setlength{\\tabcolsep}{%gbp}\\frenchspacing\n\\begin{tabular}{@{}", plots.TeXFont, columnGap/2.0)
	lines := t.spelt(rich.Text.LaTeX)
	for i, column := range t.Columns {
		align := map[bool]string{false: "l", true: "r"}[column.Number]
		out.WriteString(align)
		if header := t.header(i); len(header) == 2 {
			lines[0][i] = fmt.Sprintf(`\begin{tabular}[b]{@{}%s@{}}{}%s\\{}%s\end{tabular}`, align, header[0].LaTeX(), header[1].LaTeX())
		}
	}
	out.WriteString("@{}}\n\\toprule\n")
	for i, line := range lines {
		// A rule would read a tree's opening parenthesis as its own argument.
		if strings.HasPrefix(line[0], "(") {
			out.WriteString("{}")
		}
		out.WriteString(strings.Join(line, " & ") + " \\\\\n")
		if i == 0 {
			out.WriteString("\\midrule\n")
		}
	}
	out.WriteString("\\bottomrule\n")
	for i, note := range t.Notes {
		fmt.Fprintf(&out, "\\multicolumn{%d}{@{}p{%.0fbp}@{}}{\\raggedright\\textsuperscript{%d}\\,%s} \\\\\n", len(t.Columns), t.noteWidth(), i+1, note.LaTeX())
	}
	return out.String() + "\\end{tabular}}%\n"
}

// noteWidth stays under the estimate, or the notes would stretch the last column.
func (t Tabular) noteWidth() float64 { return max(0.94*t.Width, 130) }

// LaTeX returns the table as floats that need booktabs: table if it fits one of
// two columns, and else table*. Should it be wider than the text all the same,
// graphicx scales it, where that is loaded.
func (t Table) LaTeX(labelPrefix string) string {
	var out strings.Builder
	whole := t.Tabular(textWidth)
	float := map[bool]string{false: "table", true: "table*"}[whole.Width > ColumnWidth]
	fmt.Fprintf(&out, "%% %s\n", t.Caption.LaTeX())
	for i, rows := range pages(t.Rows, int(whole.noteWidth()/4.5)) {
		part := t
		part.Rows = rows
		if i == 0 {
			fmt.Fprintf(&out, "\\begin{%s}[tbp]\n\\caption{%s.}\n\\label{%s%s}\n", float, t.Heading().LaTeX(), labelPrefix, t.Name)
		} else {
			// Without the new page, a long table would overflow LaTeX's queue of floats.
			fmt.Fprintf(&out, "\\clearpage\n\\begin{%s}[tbp]\n\\caption{%s, continued.}\n", float, t.Title.LaTeX())
		}
		fmt.Fprintf(&out, "\\centering\\sbox0{%s}\n", part.Tabular(textWidth).LaTeX())
		out.WriteString("\\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi\n")
		fmt.Fprintf(&out, "\\usebox0\n\\end{%s}\n", float)
	}
	return out.String()
}

// pages splits rows into runs that fit a page together with their notes, since a
// float cannot break. A line of a note has so many letters.
func pages(rows []Row, letters int) (runs [][]Row) {
	const floatLines = 38
	for len(rows) > 0 {
		end, lines, seen := 0, 0, map[rich.Text]bool{}
		for ; end < len(rows) && lines < floatLines; end++ {
			lines++
			for _, note := range rows[end].Notes {
				if !seen[note] {
					seen[note], lines = true, lines+1+len(note)/letters
				}
			}
		}
		runs, rows = append(runs, rows[:end]), rows[end:]
	}
	return runs
}
