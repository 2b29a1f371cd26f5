package edgefile

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Format is one kind of graph file.
type Format struct {
	Name        string // with its article
	read        func(*reader) error
	longestLine int
}

var (
	edgeList     = &Format{"an edge list", (*reader).edgeList, 1 << 20}
	dimacs       = &Format{"a DIMACS graph", (*reader).dimacs, 1 << 20}
	matrixMarket = &Format{"a Matrix Market file", (*reader).matrixMarket, 1 << 20}
	graph6       = &Format{"a graph6 file", (*reader).graph6, 64 << 20}
)

// SniffBytes is how much of a file's start [Detect] should be given.
const SniffBytes = 1 << 14

// foreign lists the formats that are known only to be named in an error. Some
// look like an edge list, and have nothing but their extension to go by.
var foreign = []struct {
	name, extensions string
	start            string // a pattern
}{
	{"sparse6", ".s6", `\A\s*(>>sparse6<<|[:;][?-~]+(\n|\z))`},
	{"digraph6", ".d6", `\A\s*(>>digraph6<<|&[?-~]+(\n|\z))`},
	{"GraphML", "", `\A\s*<(?s:.*)graphml`},
	{"GEXF", "", `\A\s*<(?s:.*)gexf`},
	{"XML or HTML", "", `\A\s*<[?!a-zA-Z]`},
	{"GML", "", `(?m)^\s*graph\s*\[`},
	{"DOT", "", `(?mi)^\s*(strict\s+)?(di)?graph\b[^\n]*\s*\{`},
	{"Pajek", "", `(?mi)^\*(vertices|network)\b`},
	{"LEDA", "", `(?m)^LEDA\.GRAPH`},
	{"a DIMACS formula", "", `(?m)^p\s+w?cnf\b`},
	{"a Git LFS pointer", "", `\Aversion https://git-lfs`},
	{"a METIS adjacency list", ".metis", ""},
	{"an adjacency list", ".adjlist .adj", ""},
}

// Detect returns the format of a file from its name and the start of its text.
// That is nil for JSON, and for an empty file.
func Detect(name, start string) (*Format, error) {
	has := func(pattern string) bool { return regexp.MustCompile(pattern).MatchString(start) }
	extension := strings.ToLower(filepath.Ext(name))
	switch {
	case has(`\A\s*(>>graph6<<|[{[][?-~]{60})`): // 60 or 28 vertices start as JSON does
		return graph6, nil
	case has(`\A\s*[{[]`):
		return nil, nil
	case has(`(?i)\A\s*%%?MatrixMarket`):
		return matrixMarket, nil
	}
	for _, f := range foreign {
		if f.start != "" && has(f.start) || slices.Contains(strings.Fields(f.extensions), extension) {
			return nil, fmt.Errorf("%s: this is %s, which is not read; convert it to an edge list, DIMACS, Matrix Market or graph6", name, f.name)
		}
	}
	switch {
	case extension == ".mtx":
		return matrixMarket, nil
	case has(`(?m)^[ \t]*(p[ \t]+[a-z]+|[ea])[ \t]+\d+[ \t]+\d`) || has(`\A(\s*c([ \t].*)?\n){2}`):
		return dimacs, nil
	case extension == ".g6" || has(`\A\s*([?-~]+[ \t]*(\n\s*|\z))+\z`):
		return graph6, nil
	case extension == ".json" || strings.TrimSpace(start) == "":
		return nil, nil
	}
	return edgeList, nil
}
