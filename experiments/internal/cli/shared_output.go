package cli

import (
	"io"
	"os"
	"path/filepath"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
)

// writeOutput makes or replaces a file whole, and makes its folder if need be.
func writeOutput(path string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return store.Replace(path, 0o666, write)
}
