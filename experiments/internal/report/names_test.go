package report

import (
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

func TestAFileIsNamedWithoutItsFolderButWithItsBackslash(t *testing.T) {
	_, files := build(t, invent(onTree("1/2",
		func(s *invented) { s.File = record.File{Path: `graphs/left\right.json`, Digest: "d"} })))
	if page := files["report.html"]; !strings.Contains(page, `left\right.json`) ||
		strings.Contains(files["table.md"], "graphs/") {
		t.Errorf("the table is\n%s", files["table.md"])
	}
}
