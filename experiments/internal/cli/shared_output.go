package cli

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
)

// writeOutput makes or replaces a file that the user has named, and makes its
// folder if need be. Files that lcalab names go through [store.Outputs].
func writeOutput(path string, write func(io.Writer) error) error {
	if store.IsData(path) {
		return fmt.Errorf("%s holds an experiment's stored data; choose another name", path)
	}
	if err := store.MakeDir(filepath.Dir(path)); err != nil {
		return err
	}
	return store.Replace(path, 0o666, write)
}
