package experiments_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The second release wrote the folder testdata/released/quick, and shipped the files
// in testdata/released/examples. They are never edited.

// column returns the cells under one heading of a CSV file.
func column(t *testing.T, path, heading string) (cells []string) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(read(t, path))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	at := slices.Index(rows[0], heading)
	if at < 0 {
		t.Fatalf("%s has no column %s", path, heading)
	}
	for _, row := range rows[1:] {
		cells = append(cells, row[at])
	}
	return cells
}

func headings(t *testing.T, path string) []string {
	first, _, _ := strings.Cut(read(t, path), "\n")
	return strings.Split(first, ",")
}

func TestAReleasedFolderKeepsItsTrialsAndColumns(t *testing.T) {
	const released = "testdata/released/quick"
	dir := t.TempDir()
	for _, name := range []string{"manifest.json", "trials.csv"} {
		write(t, filepath.Join(dir, name), read(t, filepath.Join(released, name)))
	}
	for _, command := range []string{"lcalab report --check " + dir, "lcalab run quick --check --out " + dir} {
		typed(t, command)
		// A trial that ran again would have other seconds.
		for _, heading := range headings(t, released+"/trials.csv") {
			want := column(t, released+"/trials.csv", heading)
			if got := column(t, dir+"/trials.csv", heading); heading != "checksum" && !slices.Equal(got, want) {
				t.Errorf("%s changed the trials' %s", command, heading)
			}
		}
		for _, heading := range headings(t, released+"/fits.csv") {
			if !slices.Contains(headings(t, dir+"/fits.csv"), heading) {
				t.Errorf("after %s, fits.csv lacks the column %s", command, heading)
			}
		}
		if got := column(t, dir+"/fits.csv", "verdict"); !slices.Equal(got, column(t, released+"/fits.csv", "verdict")) {
			t.Errorf("after %s, the verdicts are %v", command, got)
		}
	}
	if _, err := os.Stat(dir + "/aside.csv"); err == nil {
		t.Error("some trials were set aside")
	}
}

func TestTheReleasedScriptsRun(t *testing.T) {
	configs, _ := filepath.Glob("testdata/released/examples/*.yaml")
	if len(configs) != 4 {
		t.Fatal(configs)
	}
	for _, config := range configs {
		dir := t.TempDir()
		typed(t, "lcalab run "+config+" --shard 0/24 --out "+dir)
		for _, status := range column(t, dir+"/trials.csv", "status") {
			if status != "ok" && status != "over-budget" {
				t.Errorf("%s: a trial ended as %s", config, status)
			}
		}
	}
}
