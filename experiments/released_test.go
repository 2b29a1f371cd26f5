package experiments_test

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var release = flag.Bool("release", false, "add today's exported API to the list of what must stay")

func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	command := exec.Command(program, args...)
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s%s", program, args, err, out, &stderr)
	}
	return string(out)
}

// testdata/released holds the example of the first release. It is never edited.
func TestAReleasedProgramBuildsAndRuns(t *testing.T) {
	dir := t.TempDir()
	program := filepath.Join(dir, "released.exe")
	output(t, "go", "build", "-ldflags=-s -w", "-o", program, "./testdata/released")
	for want, args := range map[string][]string{
		`1\.000.*agrees`: {"run", "testdata/released/parity.yaml", "--check", "--out", filepath.Join(dir, "results")},
		`b\.json`:        {"fool", "--problem", "parity", "--n", "20", "--budget", "19", "--out", filepath.Join(dir, "twins")},
	} {
		if out := output(t, program, args...); !regexp.MustCompile(want).MatchString(out) {
			t.Errorf("%s: want %q in\n%s", args[0], want, out)
		}
	}
}

func TestTheReleasedAPIStays(t *testing.T) {
	const list = "testdata/released/api.txt"
	today := exportedAPI(t)
	for line := range strings.Lines(read(t, list)) {
		if !today[strings.TrimSpace(line)] {
			t.Errorf("no longer true: %s", line)
		}
	}
	if *release && !t.Failed() {
		if err := os.WriteFile(list, []byte(strings.Join(slices.Sorted(maps.Keys(today)), "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// exportedAPI returns one line for each fact on which another module may rely.
func exportedAPI(t *testing.T) map[string]bool {
	files := map[string]string{}
	for line := range strings.Lines(output(t, "go", "list", "-export", "-f", "{{.ImportPath}} {{.Export}}",
		"../sim/...", "../families", "../fit", "../plots", "../configs", ".", "./lab")) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[path] = file
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })
	facts := map[string]bool{}
	for path := range files {
		if strings.Contains(path, "/internal") {
			continue
		}
		p, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				for _, fact := range factsOf(p.Scope().Lookup(name)) {
					facts[p.Name()+"."+name+" "+fact] = true
				}
			}
		}
	}
	return facts
}

func factsOf(object types.Object) (facts []string) {
	typ := object.Type()
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("is const %s = %v", typeText(typ), object.Val())}
	case *types.Var:
		return []string{"is var " + typeText(typ)}
	case *types.Func:
		return []string{"is " + typeText(typ)}
	}
	if types.Comparable(typ) {
		facts = append(facts, "is comparable")
	}
	if fields, ok := typ.Underlying().(*types.Struct); ok {
		facts = append(facts, "is a struct")
		for field := range fields.Fields() {
			if field.Exported() {
				facts = append(facts, "has field "+field.Name()+" "+typeText(field.Type()))
			}
		}
	} else {
		facts = append(facts, "is type "+typeText(typ.Underlying())) // whole, so that an interface cannot grow
	}
	for what, receiver := range map[string]types.Type{"method": typ, "pointer method": types.NewPointer(typ)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				facts = append(facts, "has "+what+" "+method.Obj().Name()+" "+typeText(method.Type()))
			}
		}
	}
	return facts
}

// parameterName matches the name of a parameter or result, which is free to change.
var parameterName = regexp.MustCompile(`(\(|, )[\pL_]\w* `)

func typeText(t types.Type) string {
	text := parameterName.ReplaceAllString(types.TypeString(t, (*types.Package).Name), "$1")
	return regexp.MustCompile(`\) \(([^(),]*)\)`).ReplaceAllString(text, ") $1")
}
