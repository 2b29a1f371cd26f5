package table

import (
	"fmt"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/markup"
)

// Widths in points, 72 to the inch.
const (
	ColumnWidth = 3.3 * 72 // within one of two columns, in ACM's and IEEE's classes
	textWidth   = 5.5 * 72 // within the text of LIPIcs
)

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
		end, lines, seen := 0, 0, map[markup.Text]bool{}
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
