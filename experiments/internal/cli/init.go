package cli

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/configs"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
)

var (
	//go:embed init.yaml
	initTemplate string
	//go:embed init-script.yaml
	initScriptConfig string
	//go:embed init.star
	initScript string
)

func newInitCommand() *cobra.Command {
	var from string
	var withScript bool
	cmd := &cobra.Command{
		Use:   "init NAME",
		Short: "Write a commented config, or a script with its config, to start from",
		Long: `Init writes NAME.yaml, a config that runs in a few seconds and explains its
keys. With --script, or a NAME that ends in .star, it also writes NAME.star, a
working solver that the config measures. It never replaces a file.`,
		Example: `  lcalab init mine
  lcalab init mine --script
  lcalab init mine --from lower-bound`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			name, namesScript := strings.CutSuffix(args[0], ".star")
			path, err := initPath(name)
			if err != nil {
				return err
			}
			files := []initFile{{path, initTemplate}}
			copies := cmd.Flags().Changed("from")
			switch {
			case copies && (withScript || namesScript):
				return errors.New("a built-in experiment has no script; leave out --from, or the script")
			case copies:
				text, found := configs.Text(strings.ToLower(from))
				if !found {
					return suggest.Unknown("experiment", from, configs.Names())
				}
				files[0].text = text
			case withScript || namesScript:
				script := strings.TrimSuffix(path, filepath.Ext(path)) + ".star"
				config := strings.Replace(initScriptConfig, "SCRIPT", strconv.Quote(filepath.Base(script)), 1)
				files = []initFile{{script, initScript}, {path, config}}
			}
			if err := initWriteAll(files); err != nil {
				return err
			}
			written := files[0].path
			if len(files) > 1 {
				written += ", and its config " + path
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s. Edit it, and then: %s\n",
				written, shell.Command("run", path))
			return err
		},
	}
	cmd.Flags().BoolVar(&withScript, "script", false, "also write NAME.star, a solver of your own")
	cmd.Flags().StringVar(&from, "from", "", "copy the built-in experiment of this `NAME` instead")
	builtIn := cobra.FixedCompletions(configs.Names(), cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("from", builtIn))
	return cmd
}

type initFile struct{ path, text string }

// initWriteAll makes all the files or none.
func initWriteAll(files []initFile) error {
	for i, f := range files {
		if err := initWrite(f.path, strings.ReplaceAll(f.text, "\r\n", "\n")); err != nil {
			for _, made := range files[:i] {
				os.Remove(made.path)
			}
			return err
		}
	}
	return nil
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
