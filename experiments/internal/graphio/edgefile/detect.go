package edgefile

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
)

// SniffBytes is how much of a file's start [Detect] should be given.
const SniffBytes = 1 << 14

// unreadFormats lists the formats that are known only to be named in an error.
var unreadFormats = []struct {
	name   string
	start  *regexp.Regexp
	advice string
}{
	{"digraph6", regexp.MustCompile(`\A\s*(>>digraph6<<|&[?-~]+(\n|\z))`), "convert it with nauty's underlyingg"},
	{"GraphML", regexp.MustCompile(`\A\s*<(?s:.*)graphml`), withNetworkx("read_graphml")},
	{"GEXF", regexp.MustCompile(`\A\s*<(?s:.*)gexf`), withNetworkx("read_gexf")},
	{"XML or HTML", regexp.MustCompile(`\A\s*<[?!a-zA-Z]`), "if it is a web page, download the raw file"},
	{"GML", regexp.MustCompile(`(?m)^\s*graph\s*\[`), withNetworkx("read_gml")},
	{"DOT", regexp.MustCompile(`(?mi)^\s*(strict\s+)?(di)?graph\b[^\n]*\s*\{`), withNetworkx("nx_pydot.read_dot")},
	{"Pajek", regexp.MustCompile(`(?mi)^\*(vertices|network)\b`), withNetworkx("read_pajek")},
	{"LEDA", regexp.MustCompile(`(?m)^LEDA\.GRAPH`), withNetworkx("read_leda")},
	{"a DIMACS formula", regexp.MustCompile(`(?m)^p\s+w?cnf\b`), "it holds clauses, and no graph"},
	{"a Git LFS pointer", regexp.MustCompile(`\Aversion https://git-lfs`), "fetch the file itself with git lfs pull"},
}

func withNetworkx(function string) string {
	return "convert it with Python's networkx: " +
		`nx.write_adjlist(nx.` + function + `(FILE), "graph.adjlist", delimiter="\t")`
}

// formatOfExtension lists the extensions that leave no doubt. The .graph of METIS is also
// put on edge lists.
var formatOfExtension = map[string]*Format{
	".mtx": matrixMarket, ".g6": graph6, ".s6": sparse6,
	".metis": metis, ".adjlist": adjacencyList,
}

// extension returns that of a file's name in lower case, under any .gz.
func extension(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

// These match the start of a file.
var (
	jsonObject = regexp.MustCompile(`\A\s*\{\s*"`)
	anyJSON    = regexp.MustCompile(`\A\s*[{[]`)
	// A graph6 line of 60 or 28 vertices starts as JSON does.
	graph6Start       = regexp.MustCompile(`\A\s*(>>graph6<<|[{[][?-~]{60})`)
	graph6Lines       = regexp.MustCompile(`\A\s*([?-~]+[ \t]*(\n\s*|\z))+\z`)
	sparse6Start      = regexp.MustCompile(`\A\s*(>>sparse6<<|:[?-~]+[ \t]*(\n|\z))`)
	matrixMarketStart = regexp.MustCompile(`(?i)\A\s*%%?MatrixMarket`)
	konectBipartite   = regexp.MustCompile(`\A\s*%\s*bip\b`)
	dimacsStart       = regexp.MustCompile(`\A(\s*[c%#].*\n)*\s*(p[ \t]+[a-z]+|[ea])[ \t]+\d+[ \t]+\d`)
	dimacsComments    = regexp.MustCompile(`\A(\s*c([ \t].*)?\n)+.*\z`)
)

// Detect returns the format of a file from its name and the start of its text, unless the
// user has stated one. The format is nil for JSON, and for an empty file.
func Detect(name, start string, stated *Format) (*Format, error) {
	switch {
	case jsonObject.MatchString(start) || strings.TrimSpace(start) == "":
		return nil, nil
	case stated != nil:
		return stated, nil
	case graph6Start.MatchString(start):
		return graph6, nil
	case anyJSON.MatchString(start):
		return nil, nil
	case matrixMarketStart.MatchString(start):
		return matrixMarket, nil
	case sparse6Start.MatchString(start):
		return sparse6, nil
	case konectBipartite.MatchString(start):
		return bipartite, nil
	}
	for _, unread := range unreadFormats {
		if unread.start.MatchString(start) {
			return nil, fmt.Errorf("%s: this is %s, which is not read; %s", name, unread.name, unread.advice)
		}
	}
	switch {
	case formatOfExtension[extension(name)] != nil:
		return formatOfExtension[extension(name)], nil
	case dimacsStart.MatchString(start) || len(start) >= SniffBytes && dimacsComments.MatchString(start):
		return dimacs, nil
	case graph6Lines.MatchString(start):
		return graph6, nil
	case extension(name) == ".json":
		return nil, nil
	}
	return unmarked, nil
}
