package plan

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/configs"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/config"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim/tree"
)

func TestEveryBuiltInExperimentPlans(t *testing.T) {
	for _, name := range configs.Names() {
		p, err := Load(toys(t), name, Overrides{})
		if err != nil {
			t.Error(err)
			continue
		}
		if p.Title == "" || p.Question == "" || p.See == "" || p.Command != "lcalab run "+name {
			t.Errorf("%s lacks a title, a question, a sentence on what to see, or its command", name)
		}
		for i, s := range p.Series {
			top := p.Runners[i].Estimate(s.Sizes[len(s.Sizes)-1])
			if top.QueryProbes > float64(p.Caps.Probes) || top.Bytes > float64(p.Caps.Bytes) {
				t.Errorf("%s: %s is expected to pass its caps", name, describe(s.SeriesSpec))
			}
		}
	}
}

func BenchmarkPlanning(b *testing.B) {
	c := toys(b)
	for _, name := range configs.Names() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Load(c, name, Overrides{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func manual(t *testing.T, name string) string {
	page, err := os.ReadFile("../../../../docs/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(page), "\r\n", "\n")
}

func TestTheManualsExamplesPlan(t *testing.T) {
	dir, page := t.TempDir(), manual(t, "config.md")
	write(t, filepath.Join(dir, "graph.json"), `{"format": 1, "problem": "hc", "tree": "o", "vertices": [{"id": 1, "adj": [], "type": "root", "bit": 1}]}`)
	examples := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(page, -1)
	if len(examples) == 0 {
		t.Fatal("the page has no examples")
	}
	for _, example := range examples {
		if _, err := Load(toys(t), write(t, filepath.Join(dir, "c.yaml"), example[1]), Overrides{}); err != nil {
			t.Errorf("%v\n%s", err, example[1])
		}
	}
	_, err := LoadText(toys(t), Source{Name: "mine", Text: "sweeps:\n  - problem: hc\n    tree: o\n    solver: lasy\n"}, Overrides{})
	if !strings.Contains(page, fmt.Sprintf("lcalab: %v\n", err)) {
		t.Errorf("the page does not show the error %v", err)
	}
}

func TestTheManualStatesTheLimits(t *testing.T) {
	page := manual(t, "config.md") + manual(t, "trees.md")
	for _, row := range []string{
		fmt.Sprintf("%d KiB, %d series, %d sizes in each, and %d trials", config.MaxBytes>>10, MaxSeries, config.MaxPoints, config.MaxTrials),
		fmt.Sprintf("up to 2^%d.", families.MaxSizeBits),
		fmt.Sprintf("up to %d |", catalog.MaxK),
		fmt.Sprintf("%d nodes, depth %d, and denominators up to %d.", tree.MaxNodes, tree.MaxDepth, tree.MaxDenominator),
	} {
		if !strings.Contains(page, row) {
			t.Errorf("the page lacks %q", row)
		}
	}
}
