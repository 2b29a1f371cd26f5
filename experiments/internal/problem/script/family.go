package script

import (
	"errors"
	"fmt"
	"math"

	"go.starlark.net/starlark"
	"lukechampine.com/uint128"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

func declareFamily(interp *interpreter, a arguments) (starlark.Value, error) {
	f := lab.Family{Version: version, Summary: "from " + interp.name}
	build := callback{parameters: "setting, random"}
	err := a.unpack("problem", &f.Problem, "name", &f.Name, "build", &build, "options??", (*optionList)(&f.Options),
		"tight??", &f.Tight, "tight_rounds??", &f.TightRounds, "summary??", &f.Summary)
	if err != nil {
		return nil, err
	}
	f.Starts = func(lab.Param) (starts []lab.Options) { // a search varies only the options that have a range
		for _, o := range f.Options {
			if !math.IsInf(o.Max-o.Min, 0) {
				starts = append(starts, lab.Options{o.Name: o.Min}, lab.Options{o.Name: o.Max})
			}
		}
		return starts
	}
	f.New = func(s lab.Setting, tape sim.Tape) (*families.Instance, error) {
		return interp.script.draw(build.Function, s, f.Options, tape)
	}
	return interp.declare(a, memberStage, func() (lab.Catalog, error) {
		return lab.Catalog{Families: []lab.Family{f}}, nil
	})
}

// An instanceSpec is what a family's function returns.
type instanceSpec struct {
	*object
	families.Instance // without its graph
	last              sim.ID
	read, twin        callback
}

// newInstance is the script's function instance.
func newInstance(interp *interpreter, a arguments) (starlark.Value, error) {
	spec := &instanceSpec{
		object: &object{name: "instance"},
		read:   callback{parameters: "id"},
		twin:   callback{parameters: "probed"},
	}
	var size starlark.Int
	var root starlark.Value = starlark.MakeInt(1)
	var samples starlark.Value = starlark.Tuple{}
	var planted, bound starlark.Value
	err := a.unpack("size", &size, "read", &spec.read, "root??", &root, "samples??", &samples,
		"bit??", &planted, "lower_bound??", &bound, "twin??", &spec.twin, "max_degree??", &spec.MaxDegree)
	if err != nil {
		return nil, err
	}
	if spec.MaxDegree < 0 || spec.MaxDegree > families.MaxDegree {
		return nil, fmt.Errorf("instance: max_degree is %d, but must be from 1 to %d",
			spec.MaxDegree, families.MaxDegree)
	}
	spec.Size = size.BigInt()
	if size.Sign() <= 0 || interp.task != building || spec.Size.Cmp(interp.size) > 0 {
		return nil, fmt.Errorf("instance: the size is %v, but must be from 1 to a family's setting.n", size)
	}
	spec.last = sim.ID(uint128.FromBig(size.BigInt()))
	if spec.Root, err = spec.member(interp, root); err != nil {
		return nil, fmt.Errorf("instance: root: %w", err)
	}
	if spec.Samples, err = spec.members(interp, samples); err != nil {
		return nil, fmt.Errorf("instance: samples: %w", err)
	}
	return spec, spec.plant(planted, bound)
}

// plant records the planted bit and its lower bound. Either is nil if it was not given.
func (spec *instanceSpec) plant(planted, bound starlark.Value) error {
	if planted == nil {
		if bound != nil || spec.twin.Function != nil {
			return errors.New("instance: lower_bound and twin are about a planted bit, so give bit too")
		}
		return nil
	}
	spec.Plant = new(families.Plant)
	if least, ok := bound.(starlark.Int); ok && least.Sign() > 0 {
		spec.Plant.LowerBound = least.BigInt()
	} else if bound != nil {
		return errors.New("instance: lower_bound must be a positive integer")
	}
	return (*bit)(&spec.Plant.Bit).Unpack(planted)
}

func (spec *instanceSpec) has(id sim.ID) bool {
	return !id.IsNone() && uint128.Uint128(id).Cmp(uint128.Uint128(spec.last)) <= 0
}

// member reads an identifier, which must be one of the instance's.
func (spec *instanceSpec) member(interp *interpreter, v starlark.Value) (sim.ID, error) {
	id, err := interp.ids.id(v)
	if err == nil && !spec.has(id) {
		err = fmt.Errorf("%v is not among the vertices 1 to %v", id, spec.last)
	}
	return id, err
}

func (spec *instanceSpec) members(interp *interpreter, v starlark.Value) (ids []sim.ID, err error) {
	list, ok := items(v)
	if !ok {
		return nil, errors.New("write a list of ids")
	}
	ids = make([]sim.ID, len(list))
	for i := 0; i < len(list) && err == nil; i++ {
		ids[i], err = spec.member(interp, list[i])
	}
	return ids, err
}

// draw builds an instance. Its functions are frozen before they first run, so a
// vertex cannot depend on which were read before it.
func (s *script) draw(
	build *starlark.Function, setting lab.Setting, options []lab.Option, tape sim.Tape,
) (_ *families.Instance, err error) {
	defer catch(&err)
	g := &graph{interp: s.newInterpreter(building, setting.N), param: setting.Param}
	random := builtin("random", func(interp *interpreter, a arguments) (starlark.Value, error) {
		return interp.random(a, tape.Word)
	})
	g.interp.call(build, func(v starlark.Value) error {
		spec, ok := v.(*instanceSpec)
		if !ok {
			return errors.New("a family returns instance(size = …, read = …)")
		}
		g.instanceSpec = spec
		return nil
	}, settingValue(setting, options), random)

	g.interp.task = reading
	in := g.Instance
	in.Graph = g
	kept := []starlark.Value{g.read.Function}
	if g.twin.Function != nil {
		kept = append(kept, g.twin.Function)
		in.Plant.Twin = g.flips
	}
	if _, err := s.freeze(kept...); err != nil {
		return nil, err
	}
	return &in, g.checkEdges()
}
