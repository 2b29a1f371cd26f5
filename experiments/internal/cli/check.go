package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/inspect/labeling"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
)

func newCheckCommand(c *catalog.Catalog) *cobra.Command {
	var instance instanceFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check INSTANCE LABELING",
		Short: "Name each vertex at which a labeling breaks a constraint",
		Long: `Run the problem's local checker at every vertex. The exit status is 0 if the
labeling is valid, 1 if it breaks a constraint, and 2 if a file is malformed.
One of the two files may be - for standard input.

` + graphFilesHelp,
		Example: `  lcalab check instance.json labeling.json
  lcalab check edges.txt labeling.json --problem mis
  lcalab solve instance.json | lcalab check instance.json - --json`,
		Args: cobra.MatchAll(cobra.ExactArgs(2), stdinAtMostOnce),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := instance.read(cmd, c, args[0])
			if err != nil {
				return err
			}
			_, broken, err := checkedLabeling(cmd, in, args[1])
			if err != nil {
				return err
			}
			verdict := labeling.Verdict(broken, in.Size)
			if asJSON {
				err = labeling.PrintJSON(cmd.OutOrStdout(), in, broken)
			} else {
				err = labeling.Print(cmd.OutOrStdout(), in, broken, verdict)
			}
			if err == nil && len(broken) > 0 {
				return failed(errors.New(verdict))
			}
			return err
		},
	}
	instance.addTo(cmd, c)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}
