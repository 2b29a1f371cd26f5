package cli

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/catalog"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/sim"
)

func newCheckCommand(c *catalog.Catalog) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check INSTANCE LABELING",
		Short: "Name each vertex at which a labeling breaks a constraint",
		Long: `Run the problem's local checker at every vertex. The exit status is 0 if the
labeling is valid, 1 if it breaks a constraint, and 2 if a file is malformed.
One of the two files may be - for standard input.`,
		Example: `  lcalab check instance.json labeling.json
  lcalab solve instance.json | lcalab check instance.json - --json`,
		Args: cobra.MatchAll(cobra.ExactArgs(2), stdinAtMostOnce),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := instanceArgument(cmd, c, args[0])
			if err != nil {
				return err
			}
			_, broken, err := checkedLabeling(cmd, in, args[1])
			if err != nil {
				return err
			}
			verdict := checkVerdict(broken, in.Size)
			if asJSON {
				err = printViolationsJSON(cmd.OutOrStdout(), broken)
			} else {
				err = printViolations(cmd.OutOrStdout(), broken, verdict)
			}
			if err == nil && len(broken) > 0 {
				return failed(errors.New(verdict))
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

// checkVerdict sums up the violations among n vertices.
func checkVerdict(broken []trial.Violation, n *big.Int) string {
	vertices := 0
	for i, violation := range broken {
		if i == 0 || violation.ID != broken[i-1].ID {
			vertices++
		}
	}
	all := numberOf(int(n.Int64()), "vertex", "vertices")
	if vertices == 0 {
		return "the labeling of " + all + " is valid"
	}
	return fmt.Sprintf("the labeling breaks a constraint at %d of %s", vertices, all)
}

// printViolations prints one a line, or the verdict if there are none.
func printViolations(w io.Writer, broken []trial.Violation, verdict string) error {
	out := bufio.NewWriter(w)
	for _, violation := range broken {
		fmt.Fprintln(out, violation)
	}
	if len(broken) == 0 {
		fmt.Fprintln(out, verdict)
	}
	return out.Flush()
}

func printViolationsJSON(w io.Writer, broken []trial.Violation) error {
	type violationJSON struct {
		ID         uint64         `json:"id"`
		Constraint sim.Constraint `json:"constraint"`
	}
	list := make([]violationJSON, len(broken))
	for i, violation := range broken {
		list[i] = violationJSON{violation.ID.Lo, violation.Constraint}
	}
	return json.NewEncoder(w).Encode(map[string][]violationJSON{"violations": list})
}
