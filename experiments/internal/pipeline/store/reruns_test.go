package store

import (
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
)

func TestRerunsAreCountedAndExplained(t *testing.T) {
	stored := experiment(10)
	dir := fill(t, stored, trials(stored))
	for want, edit := range map[string]func(*record.Planned){
		"":                    func(s *record.Planned) { s.Trials++ },
		"the solver":          func(s *record.Planned) { s.Solver.Version++ },
		"a script behind the": func(s *record.Planned) { s.Family.Digest = "edited" },
		"queries differently": func(s *record.Planned) { s.Protocol = 9 },
	} {
		next := stored
		next.Series = slices.Clone(stored.Series)
		edit(&next.Series[0])
		got := strings.Join(Reruns(dir, next), "\n")
		got = strings.ReplaceAll(got, next.Series[0].Problem+" ", "")
		if (got == "") != (want == "") || !strings.Contains(got, want) || strings.Contains(got, "\n") {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestRaisingTheDefaultCapOnCallsRerunsOnlyWhatItStopped(t *testing.T) {
	before := experiment(10)
	all := trials(before)
	for i, detail := range []string{"a query passed the cap of 5 probes", "call limit reached: the query at 1"} {
		all[i].Status, all[i].Detail = record.Capped, detail
		all[i].Key = all[i].Key.Under(before.Caps)
	}
	dir := fill(t, before, all)
	after := before
	after.Caps.FreeCalls = record.FreeCalls
	const want = "1 stored trial will be measured again, since a cap that stopped a query has changed."
	if got := Reruns(dir, after); !slices.Equal(got, []string{want}) {
		t.Errorf("got %q", got)
	}
	f, err := open(t, dir, after)
	must(t, err)
	if f.Missing() != 1 {
		t.Errorf("%d trials are missing, want 1", f.Missing())
	}
}
