package graphfile

import (
	"fmt"
	"io"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/graphio/edgefile"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/text/textfile"
	"github.com/lcalab/lcalab/experiments/lab"
)

// A Pose is the problem to put on a graph file, which names none. An instance in
// JSON keeps its own.
type Pose struct {
	Problem *catalog.Problem
	Param   lab.Param
	Format  *edgefile.Format // nil to tell it from the file
}

// check fails unless the problem can be put on a graph file, of which what says the format.
func (p Pose) check(c *catalog.Catalog, what string) error {
	var able []string
	for _, problem := range c.Problems {
		if problem.Graphs != lab.OwnGraphs {
			able = append(able, problem.Name)
		}
	}
	choice := strings.Join(able, ", ")
	switch {
	case p.Problem == nil:
		return fmt.Errorf("this is not JSON, and %s names no problem; "+
			"give one with --problem, or problem: in a config (%s)", what, choice)
	case p.Problem.Graphs == lab.OwnGraphs:
		return fmt.Errorf("problem %s needs input labels, which %s lacks; "+
			"write the instance as JSON, or choose from %s", p.Problem.Name, what, choice)
	case p.Problem.Param != lab.NoParam && p.Param == lab.Param{}:
		return fmt.Errorf("problem %s needs its %s, which %s lacks", p.Problem.Name, p.Problem.Param, what)
	}
	return nil
}

func (p Pose) read(c *catalog.Catalog, format *edgefile.Format, name string, text io.Reader) (Instance, error) {
	if err := p.check(c, format.Description); err != nil {
		return Instance{}, fmt.Errorf("%s: %w", name, err)
	}
	whole, err := textfile.Collect(text)
	if err != nil {
		return Instance{}, fmt.Errorf("%s: %w", name, err)
	}
	g, err := edgefile.Read(format, edgefile.File{Name: name, Text: whole})
	if err != nil {
		return Instance{}, err
	}
	return Instance{
		Problem:  p.Problem,
		Param:    p.Param,
		Instance: g.Instance(catalog.OrdinaryKind(p.Param)),
		Bare:     true,
		Names:    g.Names,
		Notes:    g.Notes,
	}, nil
}
