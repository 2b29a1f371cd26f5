package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/graphio/edgefile"
	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/lab"
)

// In place of a path, stdinArgument stands for the stream that errors call
// stdinName.
const stdinArgument, stdinName = "-", "standard input"

// graphFilesHelp ends the help of a command that takes an INSTANCE.
const graphFilesHelp = `INSTANCE is JSON, as gen prints it, or with --problem a graph file: an edge list,
an adjacency list or matrix, METIS, DIMACS, Matrix Market, graph6 or sparse6, which
may be compressed with gzip. A note says how it was read. If it can be read in two
ways, the command names both, and --format chooses. Labelings and messages use the
file's own numbers or names. Loops and repeated edges are dropped, and directions
and weights ignored.`

// instanceFlags say what an INSTANCE leaves open: the problem that it poses, and its format.
type instanceFlags struct {
	problemFlags
	format formatValue
}

func (f *instanceFlags) addTo(cmd *cobra.Command, c *catalog.Catalog) {
	f.problemFlags.addTo(cmd, c, "the `name` of the problem to solve on a graph file")
	f.format.addTo(cmd)
}

// A formatValue is the flag --format.
type formatValue struct{ stated *edgefile.Format }

func (v *formatValue) addTo(cmd *cobra.Command) {
	names := edgefile.FormatNames()
	half := len(names) / 2
	cmd.Flags().Var(v, "format", "the `name` of a graph file's format, where that is in doubt:\n"+
		strings.Join(names[:half], ", ")+",\n"+strings.Join(names[half:], ", "))
	completeWith(cmd, "format", names)
}

func (v *formatValue) Set(name string) (err error) {
	v.stated, err = edgefile.ParseFormat(name)
	return err
}

func (v *formatValue) String() string {
	if v.stated == nil {
		return ""
	}
	return v.stated.Name
}

func (v *formatValue) Type() string { return "name" }

func (f *instanceFlags) read(cmd *cobra.Command, c *catalog.Catalog, path string) (in graphfile.Instance, err error) {
	pose, err := f.pose(c)
	switch {
	case err != nil:
	case path == stdinArgument:
		in, err = graphfile.ReadInstance(c, stdinName, cmd.InOrStdin(), pose)
	default:
		in, err = graphfile.LoadInstance(c, path, pose)
	}
	if err != nil {
		return in, err
	}
	otherProblem := pose.Problem != nil && pose.Problem != in.Problem
	otherParam := pose.Param != (lab.Param{}) && pose.Param.String() != in.Param.String()
	if otherProblem || otherParam {
		return in, fmt.Errorf("%s is an instance of %s; correct the flags that say otherwise, or leave them out",
			path, strings.TrimSpace(in.Problem.Name+" "+in.Param.String()))
	}
	console(cmd).Note(in.Notes...)
	return in, nil
}

func (f *instanceFlags) pose(c *catalog.Catalog) (pose graphfile.Pose, err error) {
	pose.Format = f.format.stated
	given := f.tree+f.k != ""
	switch {
	case f.problem != "":
		if pose.Problem, err = c.Problem(f.problem); err == nil && given {
			pose.Param, err = f.param(pose.Problem)
		}
	case given:
		err = errors.New("--tree and --k go with --problem")
	}
	return pose, err
}

// checkedLabeling reads a labeling of the instance, and finds what it breaks.
func checkedLabeling(
	cmd *cobra.Command, in graphfile.Instance, path string,
) (labels solving.Labels, broken []solving.Violation, err error) {
	if path == stdinArgument {
		labels, err = graphfile.ReadLabeling(in, stdinName, cmd.InOrStdin())
	} else {
		labels, err = graphfile.LoadLabeling(in, path)
	}
	if err != nil {
		return nil, nil, err
	}
	broken, err = solving.Check(in.Problem.Checker(in.Param), in.Instance, labels.At)
	return labels, broken, err
}

func stdinAtMostOnce(_ *cobra.Command, args []string) error {
	if len(args) == 2 && args[0] == stdinArgument && args[1] == stdinArgument {
		return errors.New("only one of INSTANCE and LABELING can be - for standard input")
	}
	return nil
}
