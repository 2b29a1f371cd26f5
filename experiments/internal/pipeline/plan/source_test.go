package plan

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
)

func write(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFind(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"quick", "quick.yaml", "mine.yml", "it's mine.yaml", "sub/-x.yaml", "mine/results"} {
		write(t, path, "")
	}
	seed := uint64(7)
	for given, want := range map[string]string{
		"QUICK":       "quick: lcalab run quick --seed 7",
		"quick.yaml":  "quick: lcalab run quick.yaml --seed 7",
		"./quick":     "quick: lcalab run ./quick --seed 7",
		"mine":        "mine: lcalab run mine.yml --seed 7",
		"it's mine":   `it's mine: lcalab run 'it'\''s mine.yaml' --seed 7`,
		"sub/-x.yaml": "-x: lcalab run ./-x.yaml --seed 7",
	} {
		if s, err := Find(given); err != nil || s.Name+": "+s.Command(Overrides{Seed: &seed}) != want {
			t.Errorf("Find(%q) = %+v, %v; want %s", given, s, err, want)
		}
	}
	write(t, "large.yaml", strings.Repeat("#", config.MaxBytes+1))
	for given, want := range map[string]string{
		"quikc":       `unknown experiment or file "quikc"; did you mean "quick"?`,
		"sub/x.yaml":  `did you mean "-x.yaml"?`,
		"none/x.yaml": "none/x.yaml: file does not exist",
		"sub":         "sub: this is a folder",
		"large":       "large.yaml: the file is larger than the limit of 256 KiB",
	} {
		if _, err := Find(given); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Find(%q): %v; want %s", given, err, want)
		}
	}
}

func TestAPlanIsTheSameHoweverAndWhereverItsFileIsSaved(t *testing.T) {
	const text = "title: Größe – “n” # é\nseed: 3\nsweeps:\n  - problem: poly\n    tree: ((., •), •)\n"
	seed := uint64(9)
	var first []byte
	for _, e := range []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), charmap.Windows1252} {
		for _, lineEnd := range []string{"\n", "\r\n"} {
			saved, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", lineEnd))
			if err != nil {
				t.Fatal(err)
			}
			p, err := Load(toys(t), write(t, filepath.Join(t.TempDir(), "c.yaml"), saved), Overrides{Seed: &seed})
			if err != nil {
				t.Fatal(err)
			}
			got, _ := json.Marshal(p.Experiment)
			if first == nil {
				first = got
			}
			if string(got) != string(first) || p.Title != "Größe – “n”" || p.Seed != seed || p.Source != text {
				t.Errorf("%v with %q gives %s", e, lineEnd, got)
			}
		}
	}
}

func TestInstanceFiles(t *testing.T) {
	const graph = `{"format": 1, "problem": "logs", "k": 2, "vertices": [{"id": 7, "adj": [9], "h": 2, "bit": 1}, {"id": 9, "adj": [7], "h": 1, "bit": 0}]}`
	dir := t.TempDir()
	write(t, filepath.Join(dir, "graphs", "a.json"), graph)
	write(t, filepath.Join(dir, "saved-again.json"), "\ufeff"+strings.ReplaceAll(graph, " ", "\r\n"))
	write(t, filepath.Join(dir, "other.json"), strings.Replace(graph, `"bit": 1`, `"bit": 0`, 1))
	beside := func(keys string) Source {
		source := sweeps(keys)
		source.Path = filepath.Join(dir, "c.yaml")
		return source
	}
	series := planOf(t, beside("instance: [graphs/a.json, saved-again.json, other.json]")).Series
	if len(series) != 2 || series[0].File.Digest == series[1].File.Digest {
		t.Fatalf("want one series for each distinct graph, got %v", series)
	}
	if s := series[0]; s.Problem != "logs" || s.Param != "2" || s.Family.Name != "file" || s.File.Path != "graphs/a.json" || s.Sizes[0].Int64() != 2 {
		t.Errorf("got %+v", s)
	}
	if named := planOf(t, beside("problem: LOGS, k: 2, instance: graphs/a.json")).Series; !reflect.DeepEqual(named, series[:1]) {
		t.Errorf("naming the file's problem gives %v", named)
	}
	for keys, want := range map[string]string{
		"instance: other.json, problem: bare": "c.yaml:2:35: other.json has problem logs",
		"instance: other.json, k: 3":          "c.yaml:2:29: other.json has k 2",
		"instance: other.json, budget: 1x":    `c.yaml:2:34: budget "1x"`,
		"instance: missing.json":              "c.yaml:2:14: " + filepath.Join(dir, "missing.json"),
	} {
		if _, err := LoadText(toys(t), beside(keys), Overrides{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", keys, err, want)
		}
	}
}
