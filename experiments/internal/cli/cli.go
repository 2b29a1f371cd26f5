// Package cli is the lcalab command line. Each command has a file of its name.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/driver"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
	"github.com/lcalab/lcalab/experiments/internal/text/ui"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

// The exit statuses.
const (
	statusOK          = 0
	statusFailed      = 1 // a check or a trial failed
	statusBadInput    = 2
	StatusInterrupted = 130
)

// commands lists every command, in the order of the help.
func commands(c *catalog.Catalog) []*cobra.Command {
	return []*cobra.Command{
		withScripts(c, newListCommand(c)),
		newInitCommand(),
		newRunCommand(c),
		newReportCommand(),
		newExportCommand(),
		newMergeCommand(),
		newSlurmCommand(c),
		withScripts(c, newGenCommand(c)),
		withScripts(c, newSolveCommand(c)),
		withScripts(c, newCheckCommand(c)),
		withScripts(c, newDrawCommand(c)),
		withScripts(c, newTraceCommand(c)),
		withScripts(c, newFoolCommand(c)),
		newTreeCommand(),
		newFitCommand(),
	}
}

// failed gives an error the exit status 1, in place of 2.
var failed = ui.Failed

// Run runs one command line, without the program's name, and returns its exit
// status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer, additions ...lab.Catalog) int {
	c, err := catalog.New(additions...)
	if err == nil {
		stderr = shareable(stderr)
		c.Prints = stderr
		root := newRootCommand(c)
		root.SetArgs(append([]string{}, args...)) // cobra takes nil for os.Args
		root.SetIn(stdin)
		root.SetOut(stdout)
		root.SetErr(stderr)
		err = execute(ctx, root)
	}
	if err == nil {
		return statusOK
	}
	status := statusBadInput
	if _, ok := errors.AsType[ui.Failure](err); ok {
		status = statusFailed
	}
	if ctx.Err() != nil {
		status = StatusInterrupted
		if _, ok := errors.AsType[ui.Interruption](err); !ok {
			err = errors.New("interrupted")
		}
	}
	fmt.Fprintln(stderr, "lcalab:", err)
	return status
}

func execute(ctx context.Context, root *cobra.Command) (err error) {
	defer func() { // a script's mistake may show wherever its graph or theory is read
		cause := recover()
		if fault, ok := cause.(sim.Fault); ok {
			err = fault
		} else if cause != nil {
			panic(cause)
		}
	}()
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		showUsageOnBadArguments(cmd)
	}
	return root.ExecuteContext(ctx)
}

func showUsageOnBadArguments(cmd *cobra.Command) {
	check := cmd.Args
	if check == nil {
		return
	}
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if err := check(cmd, args); err != nil {
			return fmt.Errorf("%w; usage: %s", err, cmd.UseLine())
		}
		return nil
	}
}

func init() { cobra.EnableCommandSorting = false }

func newRootCommand(c *catalog.Catalog) *cobra.Command {
	root := &cobra.Command{
		Use:   "lcalab",
		Short: "A laboratory for local computation algorithms",
		Long: `lcalab runs local computation algorithms on graphs of up to 2^120 vertices,
counts their probes, and compares the growth with the theory's.

Exit status: 0 for success, 1 when a check or a trial fails, 2 for bad usage
or input, 130 when interrupted.`,
		Example: `  lcalab list          name the built-in experiments
  lcalab run quick     run one, and write its report to results/quick
  lcalab init mine     write mine.yaml, a config to start from`,
		Version:       driver.ToolVersion(),
		Args:          knownCommand,
		RunE:          func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(commands(c)...)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if !cmd.HasParent() && cmd.Flags().NArg() > 0 {
			return knownCommand(cmd, cmd.Flags().Args()) // the flag may well be right
		}
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	return root
}

// knownCommand refuses the arguments that no command took.
func knownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			names = append(names, cmd.Name())
		}
	}
	return suggest.Unknown("command", args[0], names)
}
