package suggest

import (
	"fmt"
	"strings"
	"testing"
)

var keys = []string{"budget", "family", "files", "k", "model", "n", "problem", "queries", "solver", "tree", "trials"}

func Example() {
	fmt.Println(Unknown("model", "volum", []string{"volume", "lca"}))
	fmt.Println(Unknown("model", "congest", []string{"volume", "lca"}))
	fmt.Println(Unknown("option", "depth", []string{"rate"}))
	// Output:
	// unknown model "volum"; did you mean "volume"? (one of volume, lca)
	// unknown model "congest" (one of volume, lca)
	// unknown option "depth"; the only one is "rate"
}

func TestOnlyNearMissesAndSynonymsAreOffered(t *testing.T) {
	for name, want := range map[string]string{
		"trails": "trials", "TREE": "tree", "N": "n", "solvers": "solver", "famliy": "family", "families": "family",
		"prob": "problem", "query": "queries", "problem_name": "problem",
		"sizes": "n", "size": "n", "algorithms": "solver", "runs": "trials",
		"x": "", "": "", "colour": "", "workers": "", "output": "", "time": "", "name": "", "größe": "",
	} {
		if got, found := Meant(name, keys); got != want || found != (want != "") {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
	if got, found := Meant("sizes", []string{"model", "seed"}); found {
		t.Errorf("sizes: got %q where there is no n", got)
	}
}

func TestALongListIsCut(t *testing.T) {
	err := Unknown("key", "nothing", strings.Fields(strings.Repeat("a ", listed+5)))
	if !strings.HasSuffix(err.Error(), "a, a and 5 more)") {
		t.Error(err)
	}
}
