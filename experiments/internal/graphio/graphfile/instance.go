package graphfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/big"

	"github.com/lcalab/lcalab/experiments/internal/graphio/jsonscan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// An instanceReader gathers the keys of an instance, which come in any order.
type instanceReader struct {
	catalog *catalog.Catalog
	result  Instance

	params    map[lab.ParamKey]jsonscan.Scalar
	postponed *jsonscan.Scanner // the vertices, if they precede what gives them meaning

	root   sim.ID // or ⊥ if the file names none
	rootAt jsonscan.Place

	plantedBit, lowerBound optional
}

// An optional is a number that may be null or absent.
type optional struct {
	given bool
	value uint64
}

func (o *optional) field(key string, within span) field {
	return field{key: key, read: func(s *jsonscan.Scanner, key string) error {
		v, err := s.Scalar(key)
		if err != nil || v.IsNull() {
			return err
		}
		o.given = true
		o.value, err = within.parse(s, key, v)
		return err
	}}
}

func scanInstance(c *catalog.Catalog, s *jsonscan.Scanner) (Instance, error) {
	r := &instanceReader{catalog: c, params: map[lab.ParamKey]jsonscan.Scalar{}}
	file := newObject("the instance",
		formatField(),
		field{"problem", true, r.readProblem},
		field{string(lab.TreeParam), false, r.readParam},
		field{string(lab.KParam), false, r.readParam},
		field{"root", false, r.readRoot},
		r.plantedBit.field("planted_bit", bitSpan),
		r.lowerBound.field("lower_bound", span{high: MaxID, advice: "a whole number of probes"}),
		field{"vertices", true, r.readVertices},
	)
	file.foreign = map[string]string{"labels": "this looks like a labeling, where an instance is wanted"}
	for _, key := range []string{"directed", "nodes", "links", "edges"} {
		file.foreign[key] = "this looks like another program's JSON; convert it to an edge list"
	}

	start := s.Here()
	if err := file.read(s); err != nil {
		return Instance{}, err
	}
	if err := s.End(); err != nil {
		return Instance{}, err
	}
	if err := r.finish(s, start); err != nil {
		return Instance{}, err
	}
	return r.result, nil
}

func (r *instanceReader) readProblem(s *jsonscan.Scanner, key string) error {
	name, err := s.Scalar(key)
	if err != nil {
		return err
	}
	if !name.Quoted {
		return s.Errorf(name.Place, "%s is %v; write a name in double quotes", key, name)
	}
	if r.result.Problem, err = r.catalog.Problem(string(name.Text)); err != nil {
		return s.Errorf(name.Place, "%w", err)
	}
	return r.resolveParam(s)
}

func (r *instanceReader) readRoot(s *jsonscan.Scanner, key string) error {
	v, err := s.Scalar(key)
	if err != nil || v.IsNull() {
		return err
	}
	r.rootAt = v.Place
	r.root, err = idOf(s, key, v)
	return err
}

func (r *instanceReader) readParam(s *jsonscan.Scanner, key string) error {
	v, err := s.Scalar(key)
	if err != nil || v.IsNull() {
		return err
	}
	if !v.Quoted && !json.Valid(v.Text) {
		return s.Errorf(v.Place, "%s is %v; write it in double quotes", key, v)
	}
	v.Text = bytes.Clone(v.Text)
	r.params[lab.ParamKey(key)] = v
	return r.resolveParam(s)
}

// resolveParam parses the parameter, once both it and the problem have come.
func (r *instanceReader) resolveParam(s *jsonscan.Scanner) (err error) {
	problem := r.result.Problem
	for _, key := range []lab.ParamKey{lab.TreeParam, lab.KParam} {
		v, given := r.params[key]
		if !given || problem == nil {
			continue
		}
		if key != problem.Param {
			return s.Errorf(v.Place, "problem %s takes no %q; %s", problem.Name, key, paramAdvice[problem.Param])
		}
		if r.result.Param, err = problem.ParseParam(string(v.Text)); err != nil {
			return s.Errorf(v.Place, "%s is %v: %w", key, v, err)
		}
	}
	return nil
}

var paramAdvice = map[lab.ParamKey]string{
	lab.NoParam:   "leave it out",
	lab.KParam:    `give it a parameter like "k": 2`,
	lab.TreeParam: `give it a parameter like "tree": "(. o)"`,
}

// paramKnown reports whether the problem and its parameter are known.
func (r *instanceReader) paramKnown() bool {
	problem := r.result.Problem
	return problem != nil && (problem.Param == lab.NoParam || r.result.Param != lab.Param{})
}

func (r *instanceReader) readVertices(s *jsonscan.Scanner, key string) (err error) {
	if r.paramKnown() {
		r.result.Instance, err = scanVertices(r.result, s)
	} else {
		r.postponed, err = s.Postpone(key)
	}
	return err
}

// finish does what had to wait for the whole file, which starts at start.
func (r *instanceReader) finish(s *jsonscan.Scanner, start jsonscan.Place) error {
	in := &r.result
	if !r.paramKnown() {
		return s.Errorf(start, "the instance of %s has no %q; %s",
			in.Problem.Name, in.Problem.Param, paramAdvice[in.Problem.Param])
	}
	if r.postponed != nil {
		if err := r.readVertices(r.postponed, "vertices"); err != nil {
			return err
		}
	}
	if !r.root.IsNone() {
		in.Root = r.root
		if !in.Graph.Read(in.Root, new(sim.Vertex)) {
			return s.Errorf(r.rootAt, "root is %v, which is not the id of a vertex", in.Root)
		}
	}
	if r.plantedBit.given {
		in.Plant = &families.Plant{Bit: sim.Bit(r.plantedBit.value)}
		if r.lowerBound.given {
			in.Plant.LowerBound = new(big.Int).SetUint64(r.lowerBound.value)
		}
	}
	return nil
}

// scanVertices reads the array of vertices, for the problem of in.
func scanVertices(in Instance, s *jsonscan.Scanner) (*families.Instance, error) {
	start := s.Here()
	r, err := newVertexReader(in)
	if err != nil {
		return nil, s.Errorf(start, "%w", err)
	}
	if err := s.Array("vertices", func() error { return r.read(s) }); err != nil {
		return nil, err
	}
	stored, err := families.Stored(r.records)
	if fault, ok := errors.AsType[*families.RecordError](err); ok {
		start = r.places[fault.Index]
	}
	if err != nil {
		return nil, s.Errorf(start, "%w", err)
	}
	return stored, nil
}
