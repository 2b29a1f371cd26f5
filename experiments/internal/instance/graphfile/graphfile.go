// Package graphfile reads and writes instances and labelings as JSON, for any
// problem of a catalog. docs/instances.md describes the formats.
//
// Reading takes one pass and linear time. It is kind on form (any common
// encoding, letter case and order of keys) and strict on meaning. An error
// starts with the file, and with the line and column where there is one.
package graphfile

import (
	"fmt"
	"io"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/input/jsonscan"
	"github.com/lcalab/lcalab/experiments/internal/input/textfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
)

// The limits on a file.
const (
	MaxVertices       = 1 << 21
	MaxBytes    int64 = 2 << 30
	// MaxID is the last identifier that every JSON reader holds exactly.
	MaxID uint64 = 1<<53 - 1
)

// format is the version of both formats.
const format = 1

// An Instance is a graph and the problem that it poses. One that was read has a
// Plant if its file has a planted bit, but no Certificate and no Twin.
type Instance struct {
	Problem *catalog.Problem
	Param   lab.Param
	*families.Instance
}

// CheckSize fails if a file cannot hold n vertices.
func CheckSize(n *big.Int) error {
	if n.Cmp(big.NewInt(MaxVertices)) > 0 {
		return fmt.Errorf("the instance has %v vertices, but a file holds at most %d (2^21)", n, MaxVertices)
	}
	return nil
}

// LoadInstance reads the instance in a file.
func LoadInstance(c *catalog.Catalog, path string) (Instance, error) {
	text, err := textfile.Open(path, MaxBytes)
	if err != nil {
		return Instance{}, err
	}
	defer text.Close()
	return scanInstance(c, jsonscan.New(path, text))
}

// ReadInstance reads the instance in a stream, which errors call name.
func ReadInstance(c *catalog.Catalog, name string, r io.Reader) (Instance, error) {
	return scanInstance(c, jsonscan.New(name, textfile.NewReader(r, MaxBytes)))
}

// LoadLabeling reads the labeling in a file. It must have one label for each
// vertex of the instance.
func LoadLabeling(in Instance, path string) (trial.Labels, error) {
	text, err := textfile.Open(path, MaxBytes)
	if err != nil {
		return nil, err
	}
	defer text.Close()
	return scanLabeling(in, jsonscan.New(path, text))
}

// ReadLabeling is [LoadLabeling] for a stream, which errors call name.
func ReadLabeling(in Instance, name string, r io.Reader) (trial.Labels, error) {
	return scanLabeling(in, jsonscan.New(name, textfile.NewReader(r, MaxBytes)))
}
