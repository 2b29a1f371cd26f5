package cli

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"github.com/lcalab/lcalab/experiments/internal/shell"
)

// programName returns the word that starts this program from the user's shell,
// for the commands that messages suggest. run.sh passes its own name.
func programName() string {
	name := os.Args[0]
	if strings.Contains(filepath.ToSlash(name), "/go-build") {
		name = "lcalab" // go run's copy is gone afterwards
	}
	return shell.Words(cmp.Or(os.Getenv("LCALAB_COMMAND"), name))
}

// shellWords returns the words as they must be typed.
func shellWords(words ...string) string { return shell.Words(words...) }

// commandLine returns the command that runs this program with the arguments.
func commandLine(args ...string) string { return programName() + " " + shell.Words(args...) }
