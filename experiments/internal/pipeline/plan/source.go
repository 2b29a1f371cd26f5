package plan

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lcalab/lcalab/configs"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/text/shell"
	"github.com/lcalab/lcalab/experiments/internal/text/suggest"
	"github.com/lcalab/lcalab/experiments/internal/text/textfile"
)

// A Source is the text of a config, and where it is from.
type Source struct {
	Name string // of the experiment
	// Path is that of the config's file, and empty for a built-in experiment. The
	// file is not read again, but instances are looked for beside it.
	Path string
	Text string // decoded
	// Scripts, unless nil, are run in place of the files that the text names.
	Scripts []record.Script `json:",omitempty"`
}

var extensions = []string{".yaml", ".yml"}

// laterExperiments were built in after the first releases. A user's config may have had
// such a name first, and keeps it.
var laterExperiments = []string{"degree"}

// Find returns the built-in experiment of that name, or else the file at that
// path, whose extension may be left out.
func Find(nameOrFile string) (Source, error) {
	name := strings.ToLower(nameOrFile)
	text, builtIn := configs.Text(name)
	if !builtIn || slices.Contains(laterExperiments, name) {
		for _, extension := range append([]string{""}, extensions...) {
			if isFile(nameOrFile + extension) {
				return readSource(nameOrFile + extension)
			}
		}
	}
	if builtIn {
		return Source{Name: name, Text: text}, nil
	}
	source, err := readSource(nameOrFile)
	if errors.Is(err, fs.ErrNotExist) {
		err = notFound(nameOrFile)
	}
	return source, err
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func readSource(path string) (Source, error) {
	text, err := textfile.ReadFile(path, config.MaxBytes)
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	if strings.Trim(name, ".") == "" {
		name = "experiment" // the name becomes that of a folder
	}
	return Source{Name: name, Path: path, Text: string(text)}, err
}

// notFound offers the nearest of the configs in the path's folder, and for a
// bare name of the built-in ones too.
func notFound(path string) error {
	dir, name := filepath.Split(path)
	var known []string
	if dir == "" {
		known = configs.Names()
	}
	entries, _ := os.ReadDir(filepath.Clean(dir)) // a folder that cannot be read offers nothing
	for _, entry := range entries {
		if HasExtension(entry.Name()) {
			known = append(known, entry.Name())
		}
	}
	switch {
	case dir == "":
		return suggest.Unknown("experiment or file", name, known)
	case known == nil:
		return fmt.Errorf("%s: %w", path, fs.ErrNotExist)
	}
	return fmt.Errorf("%s: %w", dir, suggest.Unknown("file", name, known))
}

// HasExtension reports whether the path ends as that of a config does.
func HasExtension(path string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

// file returns the name under which errors place things.
func (s Source) file() string {
	if s.Path == "" {
		return s.Name + extensions[0]
	}
	return s.Path
}

// Command returns the command that runs the experiment, from the folder of its
// file if it has one.
func (s Source) Command(o Overrides) string {
	word := s.Name
	if s.Path != "" {
		word = filepath.Base(s.Path)
		if !HasExtension(word) || strings.HasPrefix(word, "-") {
			word = "./" + word // not to be taken for a built-in name or a flag
		}
	}
	word = shell.Words(word)
	if o.Seed != nil {
		return fmt.Sprintf("lcalab run %s --seed %d", word, *o.Seed)
	}
	return "lcalab run " + word
}
