package cli

import (
	"bytes"
	"context"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
	"github.com/lcalab/lcalab/sim/leaf"
)

// runToys returns solvers of LeafColoring that misbehave. The command lcalab-toy
// has them.
func runToys() lab.Catalog {
	var toys lab.Catalog
	add := func(name string, answer func(honest sim.Algorithm, o *sim.Oracle, query sim.ID) sim.Label) {
		toys.Solvers = append(toys.Solvers, lab.Solver{Problem: "leaf", Name: name, Version: 1, New: func(lab.Setting) sim.Algorithm {
			honest := leaf.RandomWalk()
			return func(o *sim.Oracle, query sim.ID) sim.Label { return answer(honest, o, query) }
		}})
	}
	add("slow", func(honest sim.Algorithm, o *sim.Oracle, query sim.ID) sim.Label {
		time.Sleep(3 * time.Millisecond)
		return honest(o, query)
	})
	add("stuck", func(sim.Algorithm, *sim.Oracle, sim.ID) sim.Label {
		os.WriteFile("stuck", nil, 0o666)
		time.Sleep(time.Hour)
		return sim.Label{}
	})
	add("red", func(honest sim.Algorithm, o *sim.Oracle, query sim.ID) sim.Label {
		honest(o, query)
		return sim.Label{Symbol: leaf.Red}
	})
	add("panics", func(sim.Algorithm, *sim.Oracle, sim.ID) sim.Label { panic("=1+1, said\nthe \"solver\"") })
	// An edit to a solver whose author forgot its version.
	add("edited", func(honest sim.Algorithm, o *sim.Oracle, query sim.ID) sim.Label {
		if os.Getenv("EDITED") != "" {
			o.Probe(query)
		}
		return honest(o, query)
	})
	return toys
}

// runInProcess runs a command that must succeed.
func runInProcess(t testing.TB, args ...string) {
	t.Helper()
	var output bytes.Buffer
	if status := Run(context.Background(), args, nil, &output, &output, runToys()); status != 0 {
		t.Fatalf("%q has status %d:\n%s", args, status, &output)
	}
}

func runWriteFile(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// runContents returns the files of a results folder, apart from timings.
func runContents(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			t.Fatal(err)
		}
		files[entry.Name()] = string(data)
	}
	rows, err := csv.NewReader(bytes.NewBufferString(files["trials.csv"])).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	seconds, checksum := slices.Index(rows[0], "seconds"), slices.Index(rows[0], "checksum")
	for _, row := range rows {
		row[seconds], row[checksum] = "", ""
	}
	var text bytes.Buffer
	csv.NewWriter(&text).WriteAll(rows)
	files["trials.csv"] = text.String()
	return files
}

func runRequireSame(t *testing.T, dir, wantDir string) {
	t.Helper()
	got, want := runContents(t, dir), runContents(t, wantDir)
	if want["fits.csv"] == "" {
		t.Fatalf("%s has no report", wantDir)
	}
	for name, text := range want {
		if got[name] != text {
			t.Errorf("%s differs between %s and %s", name, dir, wantDir)
		}
	}
	for name := range got {
		if _, wanted := want[name]; !wanted {
			t.Errorf("%s has a stray %s", dir, name)
		}
	}
}
