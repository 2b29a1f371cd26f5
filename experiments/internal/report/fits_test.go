package report

import (
	"math"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
)

func TestFitsStartWithTheFixedColumnsAndAreAllDocumented(t *testing.T) {
	header, _, _ := strings.Cut(string(tables.Fits(nil).CSV()), "\n")
	if !strings.HasPrefix(header, "problem,param,family,solver,model,theory,exponent,ci_low,ci_high,verdict,") {
		t.Errorf("the header is %s", header)
	}
	if !strings.Contains(header, ",advice,notes,audited,") {
		t.Errorf("a new column moved a released one: %s", header)
	}
	manual, err := os.ReadFile("../../../docs/reports.md")
	if err != nil {
		t.Fatal(err)
	}
	for key := range strings.SplitSeq(header, ",") {
		if !strings.Contains(string(manual), "`"+key+"`") {
			t.Errorf("the manual does not describe %s", key)
		}
	}
}

func TestFitsOfBothScales(t *testing.T) {
	rows := fitsOf(t, onTree("2/5"), atHeight(3))
	rows[0].has(t, row{"param": "(. ((. o) o))", "theory": "2/5", "verdict": "agrees", "tolerance": "0.02",
		"sizes": "8", "n_min": "1073741824", "trials": "32"})
	rows[0].near(t, "exponent", 0.4, 0.002)
	rows[0].near(t, "bound_exponent", 0.4, 1e-4)
	rows[1].has(t, row{"theory": "3", "verdict": "agrees", "tolerance": "0.15", "scale": "polylog",
		"class": "log^3 n", "bound_exponent": ""})
	rows[1].near(t, "exponent", 3, 1e-6)
}

func TestTwoExactPointsHaveNoInterval(t *testing.T) {
	two := func(s *invented) { s.Sizes = s.Sizes[:2] }
	rows := fitsOf(t, onTree("1/2", two, func(s *invented) { s.noise = 0 }), onTree("1/3", two))
	rows[0].has(t, row{"ci_low": "", "ci_high": "", "drift": ""})
	rows[1].near(t, "ci_low", 1.0/3, 0.05)
}

func TestSolversLogFactorIsDividedOut(t *testing.T) {
	r := fitsOf(t, onTree("1/3", func(s *invented) {
		s.Claim.SolverLogPower, s.noise = 2, 0
		s.cost = func(n float64) float64 { return math.Cbrt(n) * math.Log(n) * math.Log(n) }
	}))[0]
	r.has(t, row{"verdict": "agrees", "log_power": "2", "class": "n^(1/3) log^2 n"})
	r.near(t, "exponent", 1.0/3, 1e-5)
	r.near(t, "plain_slope", 0.4, 0.005)
	r.near(t, "joint_log_power", 2, 0.001)
}

func TestClaimChangesTheVerdictAndNoEstimate(t *testing.T) {
	expect := func(a, b int64) invented {
		return onTree("1/2", func(s *invented) { s.Claim.Exponent, s.Claim.Expected = big.NewRat(a, b), true })
	}
	rows := fitsOf(t, onTree("1/2"), expect(2, 5), expect(3, 5))
	for _, r := range rows[1:] {
		want := row{"verdict": "disagrees"}
		for _, key := range []string{"exponent", "ci_low", "ci_high", "drift", "class", "candidates",
			"joint_exponent"} {
			want[key] = rows[0][key]
		}
		r.has(t, want)
	}
}

func TestReadingEverythingIsExcusedOnlyByABoundNearN(t *testing.T) {
	reads := func(s *invented) { s.cost, s.noise = powerOf(1, 1), 0 }
	rows := fitsOf(t, onTree("6/7", reads), onTree("6/7", reads, func(s *invented) { s.bound = s.cost }),
		onTree("1/2", reads))
	rows[0].has(t, row{"verdict": "inconclusive", "cause": "reads most of the graph"})
	rows[1].has(t, row{"verdict": "disagrees"})
	rows[2].has(t, row{"verdict": "disagrees"})
}

func TestACostThatIsMostlyAConstantRefutesNothing(t *testing.T) {
	padded := func(s *invented) {
		s.Sizes, s.noise = sizes(12, 1, 9), 0
		s.cost = func(n float64) float64 { return 100 + math.Pow(n, 0.25) }
	}
	fitsOf(t, onTree("1/4", padded))[0].has(t, row{"verdict": "inconclusive", "cause": "slower than the lower bound"})
}

func TestOneOddTrialIsCountedAndNoted(t *testing.T) {
	for _, status := range record.Statuses {
		column, verdict, note := "faulty", "disagrees",
			"1 of 32 trials showed a fault (1 "+string(status)+"); the first is trial 2 at n = 1073741824: why"
		switch status {
		case record.OK, record.OverBudget:
			continue
		case record.Declined:
			column, verdict, note = "declined", "agrees", "declined in 1 of 32 trials"
		case record.Capped:
			column, verdict, note = "capped", "inconclusive", "1 of 32 trials hit a cap"
		}
		results := invent(onTree("1/2"))
		odd := &results.Trials[0][2]
		if odd.Status, odd.Detail = status, "why"; status != record.Declined {
			odd.Probes = 1e12 // which must not reach the estimate
		}
		all := analyse(t, results)
		r := tableOf(t, all, "power")[0]
		r.near(t, "exponent", 0.5, 0.002)
		if !strings.Contains(r["notes"], note) {
			t.Errorf("%s: the notes are %q", status, r["notes"])
		}
		rowsOf(t, tables.Fits(all).CSV())[0].has(t, row{column: "1", "verdict": verdict})
		if got := Warnings(all); (len(got) == 1) != (status != record.Declined) {
			t.Errorf("%s: the warnings are %q", status, got)
		}
	}
}

func TestMissingTrials(t *testing.T) {
	results := invent(onTree("1/2"), onTree("1/3"))
	results.Trials = [][]record.Trial{results.Trials[0][:21]}
	all := analyse(t, results)
	rows := rowsOf(t, tables.Fits(all).CSV())
	rows[0].has(t, row{"missing": "11", "sizes": "6"})
	rows[1].has(t, row{"missing": "32", "exponent": "", "verdict": "inconclusive"})
	if notes := strings.Split(rows[1]["notes"], " | "); len(notes) != 2 {
		t.Errorf("the notes are %q, want the verdict and the missing trials", notes)
	}
	if got := Warnings(all); len(got) != 1 || !strings.Contains(got[0], "43 planned trials") {
		t.Errorf("the warnings are %q", got)
	}
}

func TestDamagedPlansAreErrors(t *testing.T) {
	for name, damage := range map[string]func(*record.Results){
		"no exponent":  func(r *record.Results) { r.Series[0].Claim.Exponent = nil },
		"no tree":      func(r *record.Results) { r.Series[0].Param = "(" },
		"empty tree":   func(r *record.Results) { r.Series[0].Param = "." },
		"bad tree":     func(r *record.Results) { r.Series[0].Param = "(o .)" },
		"stray trials": func(r *record.Results) { r.Series = nil },
	} {
		results := invent(onTree("1/2"))
		damage(&results)
		if _, err := Build(results); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
