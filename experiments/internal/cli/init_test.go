package cli

import (
	"regexp"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
)

func TestTheKeysThatInitCommentsOutAreValid(t *testing.T) {
	c, err := catalog.New()
	if err != nil {
		t.Fatal(err)
	}
	text := regexp.MustCompile(`(?m)^( *)# ([a-z]+: )`).ReplaceAllString(initTemplate, "$1$2")
	p, err := plan.LoadText(c, plan.Source{Name: "mine", Text: text}, plan.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	if last := p.Series[len(p.Series)-1]; last.Budget == "" || !last.Claim.Expected {
		t.Errorf("the keys had no effect on %+v", last)
	}
}
