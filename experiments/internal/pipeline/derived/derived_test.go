package derived

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
)

const report Kind = "report"

var reserved = []string{"slurm", "trials.csv"}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

type tree = map[string]string

func plant(t *testing.T, dir string, files tree) {
	for name, text := range files {
		path := filepath.Join(dir, name)
		must(t, errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)))
	}
}

// contents returns all files but the index.
func contents(t *testing.T, dir string) tree {
	files := tree{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && name != indexName {
			text, _ := os.ReadFile(filepath.Join(dir, name))
			files[name] = string(text)
		}
		return err
	}))
	return files
}

func TestOnlyLcalabsOwnBytesAreReplacedOrDeleted(t *testing.T) {
	sums := fmt.Sprintf("%x  a\n", sha256.Sum256([]byte("old\n")))
	for name, c := range map[string]struct {
		derived, then tree // what lcalab wrote, and what came after it
		want          tree // once a is written, beside a
		warnings      int
	}{
		"its own":           {derived: tree{"a": "old", "sub/b": "old"}},
		"the user's":        {then: tree{"a": "mine", "b": "mine"}, want: tree{"kept-1/a": "mine", "b": "mine"}, warnings: 1},
		"again":             {then: tree{"a": "mine", "kept-1/a": "first"}, want: tree{"kept-1/a": "first", "kept-2/a": "mine"}, warnings: 1},
		"a folder":          {then: tree{"a/b": "mine"}, want: tree{"kept-1/a/b": "mine"}, warnings: 1},
		"edited":            {derived: tree{"a": "old", "b": "old"}, then: tree{"a": "mine", "b": "mine"}, want: tree{"kept-1/a": "mine", "b": "mine"}, warnings: 1},
		"checked out":       {derived: tree{"a": "old\n"}, then: tree{"a": "old\r\n"}},
		"the same bytes":    {then: tree{"a": "new"}},
		"published":         {then: tree{"a": "old\n", publishedName: sums}, want: tree{publishedName: sums}},
		"published, edited": {then: tree{"a": "mine", publishedName: sums}, want: tree{publishedName: sums, "kept-1/a": "mine"}, warnings: 1},
		"no index":          {then: tree{indexName: "mine"}, want: tree{"kept-1/.derived": "mine"}, warnings: 1},
		"the first release's": {
			then: tree{indexName: `{"a": "report", "b": "report", "c": "evidence", "trials.csv": "report", "../x": "report", "": "report"}`, "a": "1", "b": "2", "c": "3", "d": "4", "trials.csv": "5"},
			want: tree{".replaced-1/a": "1", ".replaced-1/b": "2", "c": "3", "d": "4", "trials.csv": "5"}, warnings: 1,
		},
	} {
		var warnings []string
		o := Folder{Dir: t.TempDir(), Reserved: reserved, Warn: func(some ...string) { warnings = append(warnings, some...) }}
		files := map[string][]byte{}
		for name, text := range c.derived {
			files[name] = []byte(text)
		}
		must(t, o.WriteBytes(report, files))
		plant(t, o.Dir, c.then)
		want := tree{"a": "new"}
		maps.Copy(want, c.want)
		for range 2 {
			must(t, o.WriteBytes(report, map[string][]byte{"a": []byte("new")}))
			if got := contents(t, o.Dir); !maps.Equal(got, want) || len(warnings) != c.warnings {
				t.Errorf("%s: got %q and %q, want %q", name, got, warnings, want)
			}
		}
		must(t, o.WriteBytes(report, nil))
		if diskfile.Exists(o.path("a")) != (name == "the same bytes") {
			t.Errorf("%s: out of date, the folder has %q", name, contents(t, o.Dir))
		}
	}
}

func TestAFailedWriteChangesNothing(t *testing.T) {
	o := Folder{Dir: t.TempDir(), Reserved: reserved}
	plant(t, o.Dir, tree{"a": "mine"})
	failing := File{Write: func(io.Writer) error { return io.ErrShortWrite }}
	for name, file := range map[string]File{"b": failing, "../b": Bytes(nil), "Trials.csv": Bytes(nil), "slurm/b": Bytes(nil)} {
		if err := o.Write(report, map[string]File{"a": Bytes(nil), name: file}); err == nil || !maps.Equal(contents(t, o.Dir), tree{"a": "mine"}) {
			t.Errorf("%s: error %v, and the folder has %q", name, err, contents(t, o.Dir))
		}
	}
}

// A clone has a few files of some results folders, which a run must know for its own.
func TestCommittedResultsArePublished(t *testing.T) {
	const results = "../../../../results"
	folders, _ := os.ReadDir(results)
	for _, folder := range folders {
		o := Folder{Dir: filepath.Join(results, folder.Name())}
		if diskfile.Exists(o.path("manifest.json")) {
			continue // it has been run here
		}
		for pair := range slices.Chunk(o.published(), 2) {
			if !holds(o.path(pair[1]), pair[0]) {
				t.Errorf("%s has changed; run .ci/publish", o.path(pair[1]))
			}
		}
	}
}
