package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// withScripts gives a command that has no config the flag --script, which extends
// its catalog before it runs.
func withScripts(c *catalog.Catalog, cmd *cobra.Command) *cobra.Command {
	paths := cmd.Flags().StringArray("script", nil,
		"add the problems, solvers and families of a .star `file`; repeat for more")
	cmd.MarkFlagFilename("script", "star")
	cmd.PersistentPreRunE = func(*cobra.Command, []string) error {
		var scripts []record.Script
		for _, path := range *paths {
			text, err := catalog.ReadScript(path)
			if err != nil {
				return err
			}
			scripts = append(scripts, record.Script{Path: path, Text: text})
		}
		extended, err := c.WithScripts(scripts)
		if err == nil {
			*c = *extended
		}
		return err
	}
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		err := run(cmd, args)
		if err != nil && len(*paths) == 0 && strings.Contains(err.Error(), "unknown problem") {
			err = fmt.Errorf("%w; if a script declares it, add --script FILE", err)
		}
		return err
	}
	return cmd
}

// shareable lets scripts print from the workers while progress is shown. A file
// needs no lock, and must stay one to be known for a terminal.
func shareable(w io.Writer) io.Writer {
	if _, ok := w.(*os.File); ok {
		return w
	}
	return &lockedWriter{w: w}
}

type lockedWriter struct {
	lock sync.Mutex
	w    io.Writer
}

func (l *lockedWriter) Write(p []byte) (int, error) {
	l.lock.Lock()
	defer l.lock.Unlock()
	return l.w.Write(p)
}
