package cli

import (
	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/graphio/graphfile"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
)

func newGenCommand(c *catalog.Catalog) *cobra.Command {
	var family familyFlags
	var seed seedValue
	cmd := &cobra.Command{
		Use:   "gen --problem P [--tree T | --k K] [--family F] --n N",
		Short: "Print an instance of a family as JSON",
		Long: `Print an instance of at most N vertices, for N up to 2^21. The same flags always
give the same file.

` + choicesHelp(c, "Families", familyChoices),
		Example: `  lcalab gen --problem hc --tree 1/2 --family hard --n 100 > instance.json
  lcalab gen --problem ptl --k 2 --family corrupted --option rate=0.1 --n 2^10 --seed 7`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			in, err := family.draw(c, uint64(seed))
			if err != nil {
				return err
			}
			return graphfile.WriteInstance(cmd.OutOrStdout(), in)
		},
	}
	family.addTo(cmd, c, "option")
	seed.addTo(cmd, "the instance")
	return cmd
}
