package store

import (
	"bytes"
	"encoding/csv"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

// format1 was written by the first release of the format, and is never to be
// written again. Its manifest has the versions of its solvers and families, so
// only a change to the format or to the making of keys can fail this test. Such
// a change needs a new format, and a reader for this one.
const format1 = "testdata/format1"

func TestAStoredFormat1FolderOpensWhole(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(format1)))
	f, err := Open(dir)
	must(t, err)
	defer f.Close()
	must(t, f.Load())
	if f.Planned() != 20 || f.Missing() != 0 || f.Aside() != 2 || f.Warnings != nil {
		t.Fatalf("%d planned, %d missing, %d aside, warnings %q; want 20, 0, 2 and none", f.Planned(), f.Missing(), f.Aside(), f.Warnings)
	}
	statuses := map[record.Status]int{}
	for _, trial := range slices.Concat(f.Results().Trials...) {
		statuses[trial.Status]++
	}
	if statuses[record.OK] != 16 || statuses[record.Capped] != 2 || statuses[record.OverBudget] != 2 {
		t.Errorf("the statuses are %v", statuses)
	}
	must(t, errors.Join(f.Include(format1), f.Save()))
	for _, name := range []string{trialsName, asideName} {
		before, after := cellsOf(t, filepath.Join(format1, name)), cellsOf(t, filepath.Join(dir, name))
		kept := len(before[0]) - 1 // all but the checksum
		if !slices.EqualFunc(before, after, func(old, new []string) bool { return slices.Equal(old[:kept], new[:kept]) }) || !slices.Equal(after[0], columns) {
			t.Errorf("%s is written back as\n%v", name, after)
		}
	}
	must(t, f.Load())
	if f.Manifest.Format != Format || f.Missing() != 0 || f.Aside() != 2 {
		t.Errorf("after migrating: format %d, %d missing, %d aside", f.Manifest.Format, f.Missing(), f.Aside())
	}
}

func cellsOf(t *testing.T, path string) [][]string {
	text, err := os.ReadFile(path)
	must(t, err)
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	must(t, err)
	return rows
}

func TestAnUnsoundManifestIsRefused(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(format1, manifestName))
	must(t, err)
	for _, edit := range [][3]string{
		{`"format": 1,`, `"format": 1`, "manifest.json:3: "},
		{`"format": 1,`, ``, "lacks a format"},
		{`"format": 1,`, `"format": 1, "shards": {"99999999": []},`, "99999999 shards"},
		{`"trials": 2`, `"trials": 0`, "series 1 needs"},
		{`"trials": 2`, `"trials": 3000000`, "plans more than"},
		{`"sizes": [`, `"sizes": [null,`, "series 1 needs"},
		{`"exponent"`, `"other"`, "series 1 needs"},
	} {
		dir := t.TempDir()
		must(t, os.WriteFile(filepath.Join(dir, manifestName), []byte(strings.Replace(string(text), edit[0], edit[1], 1)), 0o666))
		if _, err := ReadManifest(dir); err == nil || !strings.Contains(err.Error(), edit[2]) {
			t.Errorf("with %s: got %v, want %s", edit[1], err, edit[2])
		}
	}
}

func TestTheManualDescribesEveryColumnAndStatus(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/results.md")
	must(t, err)
	names := slices.Clone(columns)
	for _, status := range record.Statuses {
		names = append(names, string(status))
	}
	for _, name := range names {
		if !strings.Contains(string(manual), "`"+name+"`") {
			t.Errorf("docs/results.md lacks %s", name)
		}
	}
}

// Whatever a log holds, an error names a line, and a row that is accepted
// survives being written again.
func FuzzTrialLog(f *testing.F) {
	m, err := ReadManifest(format1)
	must(f, err)
	e := m.Experiment
	e.Series = e.Series[:1]
	for _, line := range strings.Split(read(f, format1), "\n")[1:] {
		line, _ = upgradeRow(strings.TrimSpace(line), 1)
		f.Add(line+"\n", false)
		f.Add(line[:max(0, len(line)-checksumDigits)], true)
	}
	f.Fuzz(func(t *testing.T, rows string, sign bool) {
		if sign { // else the checksum would hide the parsing of cells
			rows += checksum(rows) + "\n"
		}
		s := NewSet(e)
		_, err := readLog("log", strings.NewReader(header+"\n"+rows), func(r row) error {
			r.N = e.Series[0].Sizes[0]
			again, err := parseRow(s.writers[0].row(r.Trial))
			if here, there := difference(again, r.Trial); err != nil || again.Key != r.Key || here != there {
				t.Errorf("%q comes back as %v, %v", r.text, again, err)
			}
			return s.add(r)
		})
		if err != nil && (!strings.HasPrefix(err.Error(), "log:") || strings.Contains(err.Error(), "\n")) {
			t.Errorf("the error is %q", err)
		}
	})
}
