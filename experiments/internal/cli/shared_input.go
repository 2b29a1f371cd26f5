package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/instance/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
)

// In place of a path, stdinArgument stands for the stream that errors call
// stdinName.
const stdinArgument, stdinName = "-", "standard input"

func instanceArgument(cmd *cobra.Command, c *catalog.Catalog, path string) (graphfile.Instance, error) {
	if path == stdinArgument {
		return graphfile.ReadInstance(c, stdinName, cmd.InOrStdin())
	}
	return graphfile.LoadInstance(c, path)
}

// checkedLabeling reads a labeling of the instance, and finds what it breaks.
func checkedLabeling(cmd *cobra.Command, in graphfile.Instance, path string) (labels trial.Labels, broken []trial.Violation, err error) {
	if path == stdinArgument {
		labels, err = graphfile.ReadLabeling(in, stdinName, cmd.InOrStdin())
	} else {
		labels, err = graphfile.LoadLabeling(in, path)
	}
	if err != nil {
		return nil, nil, err
	}
	broken, err = trial.Check(in.Problem.Checker(in.Param), in.Instance, labels.At)
	return labels, broken, err
}

func stdinAtMostOnce(_ *cobra.Command, args []string) error {
	if len(args) == 2 && args[0] == stdinArgument && args[1] == stdinArgument {
		return errors.New("only one of INSTANCE and LABELING can be - for standard input")
	}
	return nil
}
