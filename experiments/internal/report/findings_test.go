package report

import (
	"encoding/base64"
	"html"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/experiments/internal/report/analysis"
	"github.com/lcalab/lcalab/experiments/internal/report/tables"
	"github.com/lcalab/lcalab/experiments/lab"
)

func terminalOf(t *testing.T, results record.Results) string {
	t.Helper()
	terminal, err := newText(results.Experiment, analyse(t, results)).terminal()
	if err != nil {
		t.Fatal(err)
	}
	return terminal
}

// says checks that a text has some phrases in the given order, wherever its lines break.
func says(t *testing.T, text string, phrases ...string) {
	t.Helper()
	rest := strings.Join(strings.Fields(text), " ")
	for _, phrase := range phrases {
		var found bool
		if _, rest, found = strings.Cut(rest, phrase); !found {
			t.Errorf("this lacks %q, or has it too early:\n%s", phrase, text)
			return
		}
	}
}

func exact(s *invented) { s.noise = 0 }

func linear(s *invented) {
	s.Sizes = sizes(10, 2, 7)
	s.cost = powerOf(1, 1)
	s.noise = 0
}

// alongDegree returns a point for each of some degrees, at one n.
func alongDegree(cost func(degree float64) float64, change func(s *invented, degree float64)) (points []invented) {
	for _, degree := range []float64{3, 4, 6, 8, 12, 16} {
		points = append(points, onTree("1/2", exact, func(s *invented) {
			s.Param = ""
			s.Claim = record.Claim{ProblemTitle: "Maze", Exponent: new(big.Rat), Unstated: true}
			s.Family.Options = lab.Options{"degree": degree}
			s.Sizes = sizes(40, 0, 1)
			s.bound = nil
			s.cost = powerOf(cost(degree), 0)
			change(s, degree)
		}))
	}
	return points
}

func against(s *invented, degree float64) {
	s.Against = record.Against{Option: "degree", Value: degree}
}

func TestFindings(t *testing.T) {
	square := func(degree float64) float64 { return 100 * degree * degree }
	bounded := func(formula string, factor float64) []invented {
		return alongDegree(square, func(s *invented, degree float64) {
			against(s, degree)
			s.Claim.UpperBound = formula
			s.UpperBounds = []float64{factor * degree * degree}
			s.Measure = record.MostCount
			s.edit = func(trial *record.Trial) { trial.Count.Most = trial.Probes }
		})
	}
	for name, c := range map[string]struct {
		series []invented
		says   []string
	}{
		"growth in terms of the parameter": {
			[]invented{atHeight(1), atHeight(2), atHeight(3), onTree("1/3", exact), onTree("1/2", exact)},
			[]string{
				`- For Tower at k = 1 to 3, on the family "steep", the probes grow as log^k n, as claimed: up to` +
					` 575.5 million, at k = 3 and n = 2^120.`,
				`- For Maze at val(T) = 1/3 and 1/2, on the family "steep", the probes grow as n^val(T), as claimed`,
				"There was no audit", "no search for a worst case",
			},
		},
		"a linear cost is n, and no power of log n": {
			[]invented{func() invented { s := atHeight(2); linear(&s); s.Claim.Tight = false; return s }()},
			[]string{
				"the claim ≤ log^2 n is refuted: the probes grow as n,",
				"from 1,024 at n = 1024 to 4.2 million at n = 2^22.",
				"≤ log^2 n n 4.2 million at 2^22 disagrees",
			},
		},
		"two solvers, by their counts": {
			[]invented{
				onTree("1/2", linear, func(s *invented) { s.cost = powerOf(3, 0.5) }),
				onTree("1/2", linear, func(s *invented) {
					s.Solver.Name = "slow"
					s.About.Solver = "reads all"
					s.Claim.Exponent = big.NewRat(1, 1)
				}),
			},
			[]string{`with n = 2^22, the solver "slow" (reads all) reads 4.2 million vertices, where "walk" reads 6,144.`},
		},
		"an upper bound says what it would have caught": {
			[]invented{onTree("1/2", func(s *invented) { s.Claim.Tight = false })},
			[]string{"grow no faster than n^(1/2) log n, as claimed", "refuted the bound for a growth of n^0.5"},
		},
		"a sentence owns up to its exceptions": {
			[]invented{onTree("1/3"), onTree("1/2"), onTree("2/3", func(s *invented) { s.Sizes = s.Sizes[:2] })},
			[]string{"shown for 2 of the 3 such series", "cannot decide 1 of 3 claims", "a probe reads", "is undecided"},
		},
		"graphs that are too small": {
			[]invented{onTree("5/6", linear), onTree("6/7", linear)},
			[]string{"2 claims are undecided", "over half of the graph at n = 2^22 (val 5/6) and 2^22 (val 6/7)"},
		},
		"one size is a check": {
			[]invented{onTree("1/2", exact, func(s *invented) { s.Sizes = sizes(20, 0, 1) })},
			[]string{"the probes reach 3,072 at n = 2^20.", "a check and tests no claim", "1 series, 4 trials."},
		},
		"a sweep over an option gets a hint": {
			alongDegree(square, func(*invented, float64) {}),
			[]string{"from 900 at degree = 3 to 25,600 at degree = 16.", `add "against: degree"`},
		},
		"a curve with no claim": {
			alongDegree(square, against),
			[]string{"to 25,600 at degree = 16, and the fit is degree^2.000. Nothing was claimed"},
		},
		"a formula that holds": {
			bounded("101 * degree^2", 101),
			[]string{"the solver's own count stays within 101 * degree^2 on average over the trials, as claimed",
				"The cost is the solver's own count"},
		},
		"a formula that fails": {
			bounded("50 * degree^2", 50),
			[]string{"the bound 50 * degree^2 is refuted: at degree = 3 it allows 450, and the solver's own count reaches 900."},
		},
		"a stuck tail": {
			[]invented{onTree("1/2", func(s *invented) {
				s.Queries = record.TailQuery
				s.edit = func(trial *record.Trial) { trial.Tail = record.Tail{StdErr: 5, Stuck: "no move was kept"} }
			})},
			[]string{"the probes of the costliest of n queries", " ± ", "is undecided", "no move was kept"},
		},
	} {
		t.Run(name, func(t *testing.T) { says(t, terminalOf(t, invent(c.series...)), c.says...) })
	}
}

func TestAWrongSolverLeadsOnce(t *testing.T) {
	const fault, drawing = "vertex 3 breaks no-dead-end", `<svg xmlns="http://www.w3.org/2000/svg"/>`
	bad := func(s *invented) { s.Solver.Name = "bad" }
	results := invent(onTree("1/3"), onTree("1/2", bad), onTree("2/3", bad))
	results.Trials[2] = nil // as a wrong solver is not timed
	conviction := func(vertices string) *record.Audit {
		return &record.Audit{Labels: 7, Counterexample: &record.Counterexample{
			Fault: fault, Vertices: vertices, Drawing: drawing, File: "small.json", Command: "lcalab solve small.json",
			Origin: record.Origin{Family: "loops", Vertices: "1023", Identifiers: record.SparseIDs, Failures: 7,
				Tapes: 8},
		}}
	}
	results.Audits = []*record.Audit{nil, conviction("12"), conviction("5")}
	r, files := build(t, results)

	lead := `The solver "bad" is wrong for Maze at val(T) = 2/3: on an instance of 5 vertices, ` + fault + "."
	says(t, r.Terminal, "invented - "+lead, `"loops", with 1,023 vertices and sparse identifiers, in 7 of 8`,
		"as claimed")
	page := html.UnescapeString(files["report.html"])
	says(t, page, lead, base64.StdEncoding.EncodeToString([]byte(drawing)), "small.json", "lcalab solve small.json")
	says(t, files["table.md"], lead, "lcalab solve small.json")
	if strings.Count(r.Terminal, "no-dead-end") != 1 || len(r.Warnings) > 0 || !r.Disagrees {
		t.Errorf("the warnings are %q, and the terminal says\n%s", r.Warnings, r.Terminal)
	}
	rowsOf(t, []byte(files["fits.csv"]))[2].has(t, row{"verdict": "disagrees", "cause": "incorrect", "audited": "7"})
}

func TestASharedAuditIsCountedOnce(t *testing.T) {
	results := invent(onTree("1/2"), onTree("1/2", func(s *invented) { s.Family.Name = "bent" }))
	audit := &record.Audit{Labels: 12345, Families: []string{"steep", "bent tilt=2"}, Largest: "1048576"}
	results.Audits = []*record.Audit{audit, audit}
	says(t, terminalOf(t, results), `An audit checked 12,345 labels for correctness, on the families "steep" and "bent"`+
		" up to n = 2^20, and found none wrong.")
}

func TestTheAdversarysGraphComesWithItsCommand(t *testing.T) {
	results := invent(onTree("1/2", func(s *invented) {
		s.Family.Name = record.Worst
		s.Claim.Tight = false
		s.edit = func(trial *record.Trial) { trial.Found.Family = "steep" }
	}))
	results.Attacks = []*record.Attack{{
		Points: []record.AttackPoint{{Vertices: 1023, Cost: 101, FamilyCost: 96, Graph: "a comb"}},
		File:   "built.json", Command: "lcalab trace built.json",
	}}
	text := newText(results.Experiment, analyse(t, results))
	markdown, err := text.markdown()
	if err != nil {
		t.Fatal(err)
	}
	says(t, markdown, "on the costliest graphs that a search found",
		"built a graph of 1,023 vertices (a comb) on which a query takes 101 probes", "lcalab trace built.json")
	if strings.Contains(markdown, "no search") {
		t.Errorf("the report denies its search:\n%s", markdown)
	}
}

// The driver adds a few lines of its own, and ./run.sh may print 55.
func TestPaperFitsAScreenAndExplainsEveryColumn(t *testing.T) {
	c, err := catalog.New()
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.Load(c, "paper", plan.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	var series []invented
	for _, planned := range p.Series {
		claim := &analysis.SeriesResult{Planned: planned}
		s := invented{Planned: planned, cost: claim.Leading}
		s.Trials = 1
		if planned.Family.Name == record.Worst {
			s.edit = func(trial *record.Trial) { trial.Found.Family = "hard" }
		}
		series = append(series, s)
	}
	results := invent(series...)
	audit := &record.Audit{Labels: 412345, Families: strings.Fields("a b c d e"), Largest: "1048576"}
	results.Audits = slices.Repeat([]*record.Audit{audit}, len(series))
	all := analyse(t, results)
	terminal, err := newText(results.Experiment, all).terminal()
	if err != nil {
		t.Fatal(err)
	}
	if lines := strings.Count(terminal, "\n"); lines > 46 {
		t.Errorf("there are %d lines:\n%s", lines, terminal)
	}
	says(t, terminal, "log^k n, as claimed", "n^val(T), as claimed", "PathToLeaf (PTL)", "HierarchicalColoring (HC)")
	for _, column := range tables.Verdicts(all)[0].View().Columns {
		if column.Meaning == "" && column.Header != "problem" {
			t.Errorf("nothing explains the column %s", column.Header)
		}
	}
}
