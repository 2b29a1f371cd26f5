package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// faulty is a second file for the reader's module. With WRONG set, it swaps the
// example's solver for one that stops early, or one that jumps ahead.
const faulty = `package main

import (
	"os"

	"github.com/lcalab/lcalab/sim"
)

func chosen(o *sim.Oracle, id sim.ID) (label sim.Label) {
	switch os.Getenv("WRONG") {
	case "short":
		for steps := 0; steps < 3 && !id.IsNone(); steps++ {
			v := o.Probe(id)
			label.Bit, id = label.Bit^v.Bit, v.Link(sim.Next)
		}
		return label
	case "far":
		o.Probe(sim.NewID(1 + id.Lo%2))
	}
	return walk(o, id)
}
`

// buildApart builds the example as a module of its own, which can import nothing
// internal, and returns its folder.
func buildApart(t *testing.T) string {
	dir, root := t.TempDir(), must(filepath.Abs("../.."))
	read := func(path string) string { return string(must(os.ReadFile(path))) }
	const module = "github.com/lcalab/lcalab"
	for name, text := range map[string]string{
		"go.mod": strings.Replace(read("../../go.mod"), module, "example.org/reader", 1) +
			"require " + module + " v0.0.0\nreplace " + module + ` => "` + filepath.ToSlash(root) + "\"\n",
		"go.sum":      read("../../go.sum"),
		"main.go":     strings.Replace(read("main.go"), "return walk }", "return chosen }", 1),
		"faulty.go":   faulty,
		"parity.yaml": read("parity.yaml"),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	build := exec.Command("go", "build", "-o", "reader.exe", ".")
	build.Dir, build.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return dir
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestExampleAsASeparateModule(t *testing.T) {
	dir := buildApart(t)
	run := func(wrong string, status int, want, args string) string {
		t.Helper()
		command := exec.Command(filepath.Join(dir, "reader.exe"), strings.Fields(args)...)
		command.Dir, command.Env = dir, append(os.Environ(), "WRONG="+wrong)
		out, err := command.CombinedOutput()
		if exit := new(exec.ExitError); err != nil && !errors.As(err, &exit) {
			t.Fatal(err)
		}
		if got := command.ProcessState.ExitCode(); got != status || !regexp.MustCompile(want).Match(out) {
			t.Fatalf("%s: status %d, want %d and %q in\n%s", args, got, status, want, out)
		}
		return string(out)
	}

	run("", 0, `1\.000.*agrees`, "run parity.yaml --check")
	if figures := must(filepath.Glob(filepath.Join(dir, "results", "parity", "*.svg"))); len(figures) == 0 {
		t.Error("the sweep drew no figure")
	}
	run("", 0, "b.json", "fool --problem parity --n 20 --budget 19 --out twins")
	run("far", 1, `(?s)far probe: .*\(faulty.go:\d+\)`, "run parity.yaml --out far")

	// Three steps are enough for every path of three, so the smallest has four.
	run("short", 1, "counterexample", "run parity.yaml --out short")
	saved := must(filepath.Glob(filepath.Join(dir, "short", "counterexample*.json")))
	if len(saved) != 1 || strings.Count(string(must(os.ReadFile(saved[0]))), `"id"`) != 4 {
		t.Errorf("want one counterexample of 4 vertices, got %v", saved)
	}
}
