package cli

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/configs"
	"github.com/lcalab/lcalab/experiments/internal/input/suggest"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/ui/shell"
)

//go:embed init.yaml
var initTemplate string

func newInitCommand() *cobra.Command {
	var from string
	cmd := &cobra.Command{
		Use:   "init NAME",
		Short: "Write a commented config to start from",
		Long: `Init writes NAME.yaml, a config that runs in a few seconds and explains its
keys. It never replaces a file.`,
		Example: `  lcalab init mine
  lcalab init mine --from lower-bound`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			text := initTemplate
			if cmd.Flags().Changed("from") {
				var found bool
				if text, found = configs.Text(strings.ToLower(from)); !found {
					return suggest.Unknown("experiment", from, configs.Names())
				}
			}
			path, err := initPath(args[0])
			if err == nil {
				err = initWrite(path, text)
			}
			if err == nil {
				_, err = fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s. Edit it, and then: %s\n", path, shell.Command("run", path))
			}
			return err
		},
	}
	cmd.Flags().StringVar(&from, "from", "", "copy the built-in experiment of this `NAME` instead")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("from", cobra.FixedCompletions(configs.Names(), cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

// initPath returns the file for a name, in a form that run takes for a file.
func initPath(name string) (string, error) {
	if _, file := filepath.Split(name); strings.Trim(file, ". ") == "" {
		return "", fmt.Errorf("%q names no file; give a name like mine", name)
	}
	if !plan.HasExtension(name) {
		name += ".yaml"
	}
	if strings.HasPrefix(name, "-") {
		name = "./" + name
	}
	return name, nil
}

// initWrite makes a new file, and leaves none behind if it cannot fill it.
func initWrite(path, text string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists already; choose another name, or remove it first", path)
	} else if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	if err = errors.Join(err, file.Close()); err != nil {
		os.Remove(path)
	}
	return err
}
