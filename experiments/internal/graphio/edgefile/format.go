package edgefile

import (
	"fmt"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
)

// A Format is one kind of graph file.
type Format struct {
	Name        string // for the flag --format
	Description string // with its article
	read        func(*reader) error
}

var (
	edgeList        = &Format{"edges", "an edge list", (*reader).edgeList}
	headedEdges     = &Format{"headed-edges", "an edge list (header first)", (*reader).headedEdges}
	countedEdges    = &Format{"counted-edges", "an edge list (counts first)", (*reader).countedEdges}
	indexedEdges    = &Format{"indexed-edges", "an edge list (row numbers first)", (*reader).indexedEdges}
	bipartite       = &Format{"bipartite", "a bipartite edge list", (*reader).bipartiteEdges}
	adjacencyList   = &Format{"adjacency", "an adjacency list", (*reader).adjacencyList}
	adjacencyMatrix = &Format{"matrix", "an adjacency matrix", (*reader).adjacencyMatrix}
	metis           = &Format{"metis", "a METIS graph", (*reader).metis}
	dimacs          = &Format{"dimacs", "a DIMACS graph", (*reader).dimacs}
	matrixMarket    = &Format{"matrix-market", "a Matrix Market file", (*reader).matrixMarket}
	graph6          = &Format{"graph6", "a graph6 file", (*reader).graph6}
	sparse6         = &Format{"sparse6", "a sparse6 file", (*reader).graph6}

	formats = []*Format{
		edgeList, headedEdges, countedEdges, indexedEdges, bipartite, adjacencyList, adjacencyMatrix,
		metis, dimacs, matrixMarket, graph6, sparse6,
	}

	// unmarked stands for all the formats that only a whole file can tell apart.
	unmarked = &Format{Description: "a graph file"}
)

// FormatNames lists what [ParseFormat] takes.
func FormatNames() (names []string) {
	for _, format := range formats {
		names = append(names, format.Name)
	}
	return names
}

// ParseFormat returns the format with a name, in any letter case.
func ParseFormat(name string) (*Format, error) {
	for _, format := range formats {
		if strings.EqualFold(format.Name, name) {
			return format, nil
		}
	}
	return nil, suggest.Unknown("format", name, FormatNames())
}

// request tells the user how to ask for the format.
func (f *Format) request() string {
	return fmt.Sprintf("give --format %s (in a config, format: %[1]s)", f.Name)
}
