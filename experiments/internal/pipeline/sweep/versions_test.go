package sweep

import (
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"maps"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/trial"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/sim"
)

var update = flag.Bool("update", false, "record the counts of new solvers, families and versions")

const countsFile = "testdata/counts.txt"

var goldenParams = map[lab.ParamKey][]string{
	lab.NoParam:   {""},
	lab.KParam:    {"1", "3"},
	lab.TreeParam: {"(. o)", "((. (. o)) (. o))"},
}

// A stored trial is reused while its key is the same, so equal keys must mean
// equal results. Each line of the file names a series and a key, which covers
// every version, and then has a digest of results. Even -update cannot change
// the results under a key.
func TestCountsChangeOnlyWithAVersion(t *testing.T) {
	text, _ := os.ReadFile(countsFile) // without it, every series is new
	recorded := map[string]string{}
	for line := range strings.Lines(string(text)) {
		name, results, _ := strings.Cut(strings.TrimSpace(line), ": ")
		recorded[name] = results
	}
	var lines []string
	measured := measureCatalog(t)
	for _, name := range slices.Sorted(maps.Keys(measured)) {
		switch old, known := recorded[name]; {
		case known && old != measured[name]:
			t.Errorf("%s: the results were %s and are %s; raise the Version of the solver or family that changed, "+
				"or record.protocol if the trial around them did", name, old, measured[name])
		case !known && !*update:
			t.Errorf("%s is new; run go test ./experiments/internal/pipeline/sweep -update", name)
		}
		lines = append(lines, name+": "+measured[name]+"\n")
	}
	if *update && !t.Failed() {
		if err := os.WriteFile(countsFile, []byte(strings.Join(lines, "")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// measureCatalog runs every solver on every family that it accepts.
func measureCatalog(t *testing.T) map[string]string {
	c, err := catalog.New()
	if err != nil {
		t.Fatal(err)
	}
	measured := map[string]string{}
	for _, problem := range c.Problems {
		for _, solver := range problem.Solvers {
			before := len(measured)
			for _, family := range problem.Families {
				for _, param := range goldenParams[problem.Param] {
					measure(t, c, goldenSeries(problem.Name, param, family, solver), measured)
				}
			}
			if len(measured) == before {
				t.Errorf("%s solver %s ran on no family", problem.Name, solver.Name)
			}
		}
	}
	return measured
}

func goldenSeries(problem, param string, family lab.Family, solver lab.Solver) record.SeriesSpec {
	s := record.SeriesSpec{
		Problem: problem, Param: param, Model: sim.Volume, Queries: record.SampleQueries,
		Family: record.Choice{Name: family.Name, Version: family.Version, Options: catalog.Defaults(family.Options)},
		Solver: record.Choice{Name: solver.Name, Version: solver.Version, Options: catalog.Defaults(solver.Options)},
	}
	if solver.Informed != nil {
		s.Model, s.Queries = sim.LCA, record.RootQuery
	}
	s.Protocol = s.Queries.Protocol()
	return s
}

func measure(t *testing.T, c *catalog.Catalog, s record.SeriesSpec, measured map[string]string) {
	runner, err := trial.Bind(c, s, nil)
	if err != nil {
		t.Fatal(err)
	}
	ceiling := big.NewInt(1 << 15)
	n, err := runner.Size(ceiling)
	if err != nil && runner.Task().Solver.Informed != nil {
		return // the family plants no bit
	} else if err != nil {
		t.Fatal(err)
	}
	digest, probes := sha256.New(), []uint64{}
	for index := range 3 {
		r, _ := runner.Run(context.Background(), 1, record.Caps{Probes: 1 << 40, Bytes: 1 << 40}, n, index) // the context never ends
		fmt.Fprintln(digest, n, r.Probes, r.RootProbes, r.Calls, r.LowerBound, r.Checked, r.Correct, r.Status)
		probes = append(probes, r.Probes)
	}
	name := fmt.Sprintf("%s [%s] %s v%d %s v%d %.8s", s.Problem, s.Param, s.Family.Name, s.Family.Version, s.Solver.Name, s.Solver.Version, s.Key(1, ceiling, 0))
	measured[name] = fmt.Sprintf("%v %x", probes, digest.Sum(nil)[:4])
}
