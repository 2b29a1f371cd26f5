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

// These estimate how much of a table one page of LaTeX holds.
const (
	floatLines  = 38  // of 9-point rows, under a caption, in the shortest text block of those classes
	letterWidth = 4.5 // in points: the mean letter is half an em
)

// LaTeX returns the table as floats that need booktabs: table if it fits one of
// two columns, and else table*. Should it be wider than the text all the same,
// graphicx scales it, where that is loaded.
func (t Table) LaTeX(labelPrefix string) string {
	whole := t.Tabular(textWidth)
	float := "table"
	if whole.Width > ColumnWidth {
		float = "table*"
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%% %s\n", t.Caption.LaTeX())
	for i, rows := range pages(t.Rows, int(whole.noteWidth()/letterWidth)) {
		part := t
		part.Rows = rows
		if i == 0 {
			fmt.Fprintf(&out, "\\begin{%s}[tbp]\n\\caption{%s.}\n", float, t.Heading().LaTeX())
			fmt.Fprintf(&out, "\\label{%s%s}\n", labelPrefix, t.Name)
		} else {
			// Without the new page, a long table would overflow LaTeX's queue of floats.
			fmt.Fprintf(&out, "\\clearpage\n\\begin{%s}[tbp]\n\\caption{%s, continued.}\n", float, t.Title.LaTeX())
		}
		fmt.Fprintf(&out, "\\centering\\sbox0{%s}\n", part.Tabular(textWidth).LaTeX())
		out.WriteString(shrinkIfTooWide)
		fmt.Fprintf(&out, "\\usebox0\n\\end{%s}\n", float)
	}
	return out.String()
}

// shrinkIfTooWide scales box 0 down to the line's width, if it is wider and graphicx is loaded.
const shrinkIfTooWide = `\ifdefined\resizebox\ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi` +
	"\n"

// pages splits rows into runs that fit a page together with their notes, since a
// float cannot break.
func pages(rows []Row, lettersPerLine int) (runs [][]Row) {
	for len(rows) > 0 {
		seen := map[markup.Text]bool{}
		end := 0
		for lines := 0; end < len(rows) && lines < floatLines; end++ {
			lines++
			for _, note := range rows[end].Notes {
				if !seen[note] {
					seen[note] = true
					lines += 1 + len(note)/lettersPerLine
				}
			}
		}
		runs = append(runs, rows[:end])
		rows = rows[end:]
	}
	return runs
}
