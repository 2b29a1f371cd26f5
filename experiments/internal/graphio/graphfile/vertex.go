package graphfile

import (
	"slices"

	"github.com/lcalab/lcalab/experiments/internal/graphio/jsonscan"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// A vertexReader collects the vertices of one instance.
type vertexReader struct {
	object    *object
	current   families.Record
	neighbors []sim.ID // of current

	records []families.Record
	places  []jsonscan.Place // of each record
}

func newVertexReader(in Instance) (*vertexReader, error) {
	kindKey, err := in.kindKey()
	if err != nil {
		return nil, err
	}
	r := new(vertexReader)
	fields := []field{identifier("id", &r.current.ID), {"adj", true, r.readNeighbors}}
	switch in.Problem.Param {
	case lab.KParam:
		fields = append(fields, number(kindKey, heightSpan(in.Param.K), &r.current.Kind))
	case lab.TreeParam:
		types := newVocabulary(kindKey, in.Param.Tree.Names())
		fields = append(fields, field{kindKey, true, func(s *jsonscan.Scanner, key string) error {
			kind, err := types.read(s, key)
			r.current.Kind = sim.Kind(kind)
			return err
		}})
	}
	for role, key := range in.Problem.Ports {
		if key != "" {
			fields = append(fields, number(key, portSpan, &r.current.Ports[role]))
		}
	}
	r.object = newObject("the vertex", append(fields, number("bit", bitSpan, &r.current.Bit))...)
	return r, nil
}

func (r *vertexReader) read(s *jsonscan.Scanner) error {
	at := s.Here()
	if len(r.records) == MaxVertices {
		return s.Errorf(at, "a file holds at most %d (2^21) vertices", MaxVertices)
	}
	r.current = families.Record{}
	r.neighbors = r.neighbors[:0]
	if err := r.object.read(s); err != nil {
		return err
	}
	r.current.Neighbors = slices.Clone(r.neighbors)
	r.records = append(doubledIfFull(r.records), r.current)
	r.places = append(doubledIfFull(r.places), at)
	return nil
}

// doubledIfFull doubles the capacity of a full slice. Left to append, a long one would
// grow by a quarter at a time, and be copied five times over.
func doubledIfFull[T families.Record | jsonscan.Place](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(make([]T, 0, max(16, 2*len(s))), s...)
}

func (r *vertexReader) readNeighbors(s *jsonscan.Scanner, key string) error {
	return s.Array(key, func() error {
		if len(r.neighbors) == families.MaxDegree {
			return s.Errorf(s.Here(), "a vertex has at most %d neighbours", families.MaxDegree)
		}
		id, err := readID(s, "a neighbour")
		r.neighbors = append(r.neighbors, id)
		return err
	})
}
