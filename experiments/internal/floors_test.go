// Package internal holds the tests of how the source is arranged.
package internal

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"
)

// floors gives each folder its floor. A folder imports only itself and lower floors, so
// no two folders can import each other.
var floors = map[string]int{
	"text":     0,
	"record":   1,
	"problem":  2,
	"graphio":  3,
	"pipeline": 4,
	"report":   4,
	"inspect":  5,
	"fitfile":  5,
	"driver":   6,
	"cli":      7,
}

// sourceFiles returns the Go files under a folder that are neither tests nor test data.
func sourceFiles(t *testing.T, root string) (paths []string) {
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "testdata":
			return filepath.SkipDir
		case strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go"):
			paths = append(paths, filepath.ToSlash(path))
		}
		return nil
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no source under %s: %v", root, err)
	}
	return paths
}

func TestAFolderImportsOnlyLowerFloors(t *testing.T) {
	for _, path := range sourceFiles(t, ".") {
		folder, _, _ := strings.Cut(path, "/")
		floor, known := floors[folder]
		if !known {
			t.Fatalf("the folder %s has no floor; give it one here and in docs/architecture.md", folder)
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			_, inside, ours := strings.Cut(strings.Trim(spec.Path.Value, `"`), "/experiments/internal/")
			imported, _, _ := strings.Cut(inside, "/")
			if ours && imported != folder && floors[imported] >= floor {
				t.Errorf("%s is on floor %d, and imports %s from floor %d", path, floor, inside, floors[imported])
			}
		}
	}
}

func TestFewSourceLinesAreLong(t *testing.T) {
	const columns, allowedShare = 120, 0.005
	var long []string
	total := 0
	for _, path := range sourceFiles(t, "../..") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			total++
			if utf8.RuneCountInString(strings.ReplaceAll(strings.TrimRight(line, "\r\n"), "\t", "    ")) > columns {
				long = append(long, path+": "+line)
			}
		}
	}
	t.Logf("%d of %d lines pass %d columns", len(long), total, columns)
	if float64(len(long)) > allowedShare*float64(total) {
		t.Errorf("too many lines pass %d columns:\n%s", columns, strings.Join(long, ""))
	}
}
