package shell

import (
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
)

// Program returns the words that start this program from the user's shell,
// for the commands that messages suggest. run.sh passes its own name.
func Program() string {
	if name := os.Getenv("LCALAB_COMMAND"); name != "" {
		return Words(name)
	}
	var mainPackage string
	if info, ok := debug.ReadBuildInfo(); ok {
		mainPackage = info.Path
	}
	return Words(invocation(os.Args[0], mainPackage)...)
}

// invocation returns the words that start a program again. The copy that go run
// builds does not last, and lcalab itself would lack a user's own solvers.
func invocation(path, mainPackage string) []string {
	switch {
	case !strings.Contains(filepath.ToSlash(path), "/go-build"):
		return []string{path}
	case mainPackage == "" || mainPackage == "command-line-arguments": // go run main.go
		return []string{"go", "run", "."}
	}
	return []string{"go", "run", mainPackage}
}

// Command returns the command that runs this program with the arguments.
func Command(args ...string) string { return Program() + " " + Words(args...) }
