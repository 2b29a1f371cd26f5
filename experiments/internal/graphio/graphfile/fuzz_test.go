package graphfile

import (
	"encoding/json"
	"maps"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/internal/text/textfile"
)

// accepted checks what holds of any outcome: an error is one line that names the
// file, and a text without one is JSON.
func accepted(t *testing.T, text string, err error) bool {
	if err != nil {
		if message := err.Error(); !strings.HasPrefix(message, "f:") || strings.ContainsAny(message, "\r\n") || len(message) > 1000 {
			t.Errorf("the error is %q", message)
		}
		return false
	}
	if !json.Valid(must(textfile.Decode([]byte(text)))) {
		t.Errorf("accepted %q, which is not JSON", text)
	}
	return true
}

func FuzzInstance(f *testing.F) {
	c := builtIn()
	for _, save := range forms {
		f.Add(save(contents(storedInstance)))
	}
	f.Add(`{"vertices": [{"id": 1, "adj": [], "h": 1, "NC": 1, "bit": 0}], "k": 2, "format": 1, "problem": "ptl"}`)
	f.Add(strings.Replace(contents(storedInstance), `"hc"`, "\"hc\t\"", 1))
	f.Add(`{"format": 1, "problem": "leaf", "vertices": [{"id": 1, "adj": [], "bit": 0}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		in, err := ReadInstance(c, "f", strings.NewReader(text), Pose{})
		if !accepted(t, text, err) {
			return
		}
		expectSameGraph(t, in, must(ReadInstance(c, "copy", strings.NewReader(must(instanceText(in))), Pose{})))
		must(solving.Check(in.Problem.Checker(in.Param), in.Instance, solving.Labels{}.At))
	})
}

func FuzzLabeling(f *testing.F) {
	in := must(LoadInstance(builtIn(), storedInstance, Pose{}))
	for _, save := range forms {
		f.Add(save(contents(storedLabeling)))
	}
	f.Fuzz(func(t *testing.T, text string) {
		labels, err := ReadLabeling(in, "f", strings.NewReader(text))
		if !accepted(t, text, err) {
			return
		}
		if again := must(ReadLabeling(in, "copy", strings.NewReader(must(labelingText(in, labels))))); !maps.Equal(again, labels) {
			t.Errorf("the labels %v became %v", labels, again)
		}
	})
}
