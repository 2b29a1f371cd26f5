package table

import (
	"fmt"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/report/rich"
)

// A float cannot break across pages, so a table continues in another after this
// many lines of rows and notes.
const floatLines = 42

// LaTeX returns the table as floats that need booktabs. Where graphicx is loaded
// too, one that is wider than the text is scaled to fit.
func (t Table) LaTeX(labelPrefix string) string {
	var out strings.Builder
	for i, rows := range pages(t.Rows) {
		part := t
		part.Rows = rows
		if i == 0 {
			fmt.Fprintf(&out, "\\begin{table}[htbp]\n\\caption[%s]{%s. %s}\n\\label{%s%s}\n",
				t.Title.LaTeX(), t.Title.LaTeX(), t.Legend().LaTeX(), labelPrefix, t.Name)
		} else {
			// Without the new page, a long table would overflow LaTeX's queue of floats.
			fmt.Fprintf(&out, "\\clearpage\n\\begin{table}[htbp]\n\\caption{%s, continued.}\n", t.Title.LaTeX())
		}
		part.View().writeLaTeX(&out)
		out.WriteString("\\end{table}\n")
	}
	return out.String()
}

// pages splits rows into runs that fit a page together with their notes.
func pages(rows []Row) (runs [][]Row) {
	const noteWidth = 85
	for len(rows) > 0 {
		end, lines, seen := 0, 0, map[rich.Text]bool{}
		for ; end < len(rows) && lines < floatLines; end++ {
			lines++
			for _, note := range rows[end].Notes {
				if !seen[note] {
					seen[note], lines = true, lines+1+len(note)/noteWidth
				}
			}
		}
		runs, rows = append(runs, rows[:end]), rows[end:]
	}
	return runs
}

func (v View) writeLaTeX(out *strings.Builder) {
	out.WriteString("\\smallskip\\centering\\footnotesize\\frenchspacing\\setlength{\\tabcolsep}{4pt}\n\\sbox0{\\begin{tabular}{@{}")
	for _, column := range v.Columns {
		if column.Number {
			out.WriteString("r")
		} else {
			out.WriteString("l")
		}
	}
	out.WriteString("@{}}\n\\toprule\n")
	for i, line := range v.spelt(rich.Text.LaTeX) {
		// A rule would read a tree's opening parenthesis as its own argument.
		if strings.HasPrefix(line[0], "(") {
			out.WriteString("{}")
		}
		out.WriteString(strings.Join(line, " & ") + " \\\\\n")
		if i == 0 {
			out.WriteString("\\midrule\n")
		}
	}
	out.WriteString("\\bottomrule\n\\end{tabular}}\n")
	out.WriteString("\\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi\n\\usebox0\\par\n")
	if len(v.Notes) > 0 {
		out.WriteString("\\smallskip\\raggedright\\scriptsize\n")
	}
	for i, note := range v.Notes {
		fmt.Fprintf(out, "\\textsuperscript{%d}\\,%s\\par\n", i+1, note.LaTeX())
	}
}
