// Package experiments is the lcalab command as a function, so that a program
// can add its own problems, solvers and families to it.
package experiments

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/lcalab/lcalab/experiments/internal/cli"
	"github.com/lcalab/lcalab/experiments/lab"
)

// grace is how long an interrupted command has to stop by itself. No stored file
// is harmed if it does not.
const grace = 800 * time.Millisecond

// Main runs the program's command line with the built-in catalog and the
// additions, and exits. Ctrl-C and SIGTERM interrupt it.
func Main(additions ...lab.Catalog) {
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		time.Sleep(grace)
		fmt.Fprintln(os.Stderr, "lcalab: interrupted")
		os.Exit(cli.StatusInterrupted)
	})
	os.Exit(Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr, additions...))
}

// Run runs one command line, given without the program's name. It returns the
// exit status: 0 for success, 1 if a check or a trial failed, 2 for bad usage or
// input, and 130 if the context ended first.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer, additions ...lab.Catalog) int {
	return cli.Run(ctx, args, stdin, stdout, stderr, additions...)
}
