// Package graphfile reads and writes instances and labelings as JSON, for any
// problem of a catalog, and poses a problem on the graphs that [edgefile] reads.
// docs/instances.md describes the formats.
//
// Reading takes one pass and linear time. It is kind on form (any common
// encoding, letter case and order of keys) and strict on meaning. An error
// starts with the file, and with the line and column where there is one.
package graphfile

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/graphio/edgefile"
	"github.com/lcalab/lcalab/experiments/internal/graphio/jsonscan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/text/textfile"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
)

// The limits on a file.
const (
	MaxVertices       = edgefile.MaxVertices
	MaxBytes    int64 = 2 << 30
	MaxID             = edgefile.MaxNumber // the last that is written as a number
)

// format is the version of both formats.
const format = 1

// An Instance is a graph and the problem that it poses. One that was read has a
// Plant if its file has a planted bit, but no Certificate and no Twin.
type Instance struct {
	Problem *catalog.Problem
	Param   lab.Param
	*families.Instance

	Bare  bool     // it is from a graph file, so its inputs mean nothing
	Names []string // of the vertices 1 to n, if that file has names
	Notes []string // for the user, on how that file was read
}

// CheckSize fails if a file cannot hold n vertices.
func CheckSize(n *big.Int) error {
	if n.Cmp(big.NewInt(MaxVertices)) > 0 {
		return fmt.Errorf("the instance has %v vertices, but a file holds at most %d (2^21)", n, MaxVertices)
	}
	return nil
}

// LoadInstance reads the instance in a file, which is JSON or a graph file.
func LoadInstance(c *catalog.Catalog, path string, p Pose) (Instance, error) {
	text, err := textfile.Open(path, MaxBytes)
	if err != nil {
		return Instance{}, err
	}
	defer text.Close()
	return readText(c, path, text, p)
}

// ReadInstance is [LoadInstance] for a stream, which errors call name.
func ReadInstance(c *catalog.Catalog, name string, r io.Reader, p Pose) (Instance, error) {
	return readText(c, name, textfile.NewReader(r, MaxBytes), p)
}

func readText(c *catalog.Catalog, name string, r io.Reader, p Pose) (in Instance, err error) {
	text := bufio.NewReaderSize(r, edgefile.SniffBytes)
	start, err := text.Peek(edgefile.SniffBytes)
	if err != nil && err != io.EOF {
		return in, fmt.Errorf("%s: %w", name, err)
	}
	other, err := edgefile.Detect(name, string(start), p.Format)
	switch {
	case err != nil:
	case p.Problem != nil && len(bytes.TrimSpace(start)) == 0 && len(start) < edgefile.SniffBytes:
		err = fmt.Errorf("%s: the file is empty", name)
	case other == nil:
		in, err = scanInstance(c, jsonscan.New(name, text))
	default:
		in, err = p.read(c, other, name, text)
	}
	if err != nil {
		return in, err
	}
	if err := in.checkClass(); err != nil {
		return Instance{}, fmt.Errorf("%s: %w", name, err)
	}
	return in, nil
}

// LoadLabeling reads the labeling in a file. It must have one label for each
// vertex of the instance.
func LoadLabeling(in Instance, path string) (solving.Labels, error) {
	text, err := textfile.Open(path, MaxBytes)
	if err != nil {
		return nil, err
	}
	defer text.Close()
	return scanLabeling(in, jsonscan.New(path, text))
}

// ReadLabeling is [LoadLabeling] for a stream, which errors call name.
func ReadLabeling(in Instance, name string, r io.Reader) (solving.Labels, error) {
	return scanLabeling(in, jsonscan.New(name, textfile.NewReader(r, MaxBytes)))
}
