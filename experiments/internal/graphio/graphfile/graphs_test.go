package graphfile

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/graphio/edgefile"
)

// edgesOf lists each edge once, by the names of its ends.
func edgesOf(in Instance) string {
	var edges []string
	for _, r := range in.Records() {
		for _, neighbor := range r.Neighbors {
			if r.ID.Lo < neighbor.Lo {
				edges = append(edges, in.Name(r.ID)+"-"+in.Name(neighbor))
			}
		}
	}
	return strings.Join(edges, " ")
}

func TestOtherProgramsFiles(t *testing.T) {
	c := builtIn()
	for _, want := range []struct {
		file, format string
		vertices     int
		edges, note  string
	}{
		{"metis-fmt0.graph", "", 6, "1-2 1-3 1-4 2-3 2-5 3-6 4-5 4-6 5-6", "METIS"},
		{"metis-cycle.graph", "", 6, "1-2 1-6 2-3 3-4 4-5 5-6", "METIS"},
		{"metis-leaf.graph", "", 4, "1-2 2-3 3-4", "METIS"},
		{"adjacency-cubic.txt", "adjacency", 6, "0-1 0-2 0-3 1-2 1-4 2-5 3-4 3-5 4-5", "adjacency list"},
		{"matrix-with-names.csv", "", 5, "a-b a-e b-c c-d d-e", "adjacency matrix"},
		{"konect-bipartite.txt", "", 6, "L1-R1 L1-R2 L2-R2 L2-R3 L3-R1", "its own side"},
		{"r-write-table.txt", "", 4, "10-20 20-30 30-40", `columns 2 and 3, "from" and "to"`},
		{"pandas-default.csv", "", 4, "5-6 6-7 7-8", "columns 2 and 3"},
		{"time-first.csv", "", 4, "1-2 2-3 3-4", `columns 2 and 3, "i" and "j"`},
		{"counts-first.txt", "", 5, "1-2 1-3 1-5 2-3 3-4 4-5", "counts first"},
		{"counts-first-cycle.txt", "", 4, "0-1 0-3 1-2 2-3", "counts first"},
		{"stored-zeros.mtx", "", 3, "1-2 1-3 2-3", "1 entry with the value 0"},
		{"names.txt", "", 7, "ant-bee ant-gnu bee-cat cat-dog dog-eel eel-fox fox-gnu", "edge list"},
		{"nauty-default.s6", "", 8, "0-1 0-7 1-2 2-3 3-4 4-5 5-6 6-7", "sparse6"},
		{"edges.txt.gz", "", 3, "1-2 2-3", "edge list"},
		{"size-line-commented.edges", "", 3, "1-2 2-3", "Matrix Market"},
		{"floats.txt", "", 3, "0-1 1-2", "edge list"},
		{"multiline-cell.csv", "", 3, "1-2 2-3", "columns 1 and 2"},
		{"lone-vertex.txt", "", 4, "1-2 2-3", "1 line named a single vertex"},
		{"claw.txt", "", 4, "0-1 1-2 1-3", "edge list"},
	} {
		path := filepath.Join("testdata", "graphs", want.file)
		pose := Pose{Problem: must(c.Problem("mis"))}
		if want.format != "" {
			if _, err := LoadInstance(c, path, pose); err == nil || !strings.Contains(err.Error(), "--format "+want.format) {
				t.Errorf("%s without its format gives %v", want.file, err)
			}
			pose.Format = must(edgefile.ParseFormat(want.format))
		}
		in, err := LoadInstance(c, path, pose)
		if err != nil {
			t.Error(err)
		} else if len(in.IDs) != want.vertices || edgesOf(in) != want.edges || !strings.Contains(fmt.Sprint(in.Notes), want.note) {
			t.Errorf("%s has %d vertices, the edges %s and the notes %q", want.file, len(in.IDs), edgesOf(in), in.Notes)
		}
	}
}

// A stored trial knows its graph file by this digest, which must therefore never change.
func TestTheDigestOfAGraphFileStays(t *testing.T) {
	c := builtIn()
	in := must(ReadInstance(c, "f", strings.NewReader("5 3\n3 9\n0 8\n8 1\n1 0\n6 6\n"), Pose{Problem: must(c.Problem("mis"))}))
	const want = "c01a754d1f31493f6e73726ba6a02a791be5c8150e3937e28876006efb687533"
	if got := fmt.Sprintf("%x", sha256.Sum256([]byte(must(instanceText(in))))); got != want {
		t.Errorf("the digest is %s", got)
	}
}
