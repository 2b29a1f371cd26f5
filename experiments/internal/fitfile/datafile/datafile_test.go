package datafile

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
)

// readXY returns the columns n and probes, with NaN for a cell that is no number.
func readXY(text string, mark Mark) ([][]float64, error) {
	t, err := Parse("f.csv", text, "n", "probes")
	if err != nil {
		return nil, err
	}
	columns, marks := []int{t.Column("n"), t.Column("probes")}, t.NewMarkFinder()
	for row, err := range t.Rows() {
		if err != nil {
			return nil, err
		}
		marks.See(row, columns[0])
		marks.See(row, columns[1])
	}
	if mark == Detect {
		if mark, err = marks.Mark(columns[0]); err != nil {
			return nil, err
		}
	}
	values := make([][]float64, 2)
	for row := range t.Rows() {
		for i, column := range columns {
			q, ok := mark.Parse(row.Cells[column])
			if !ok {
				q.Value = math.NaN()
			}
			values[i] = append(values[i], q.Value)
		}
	}
	return values, nil
}

func Example() {
	t, _ := Parse("times.md", "Sorting\n\n| Size | Time |\n|--:|--:|\n| 1Ki | 500 ms |\n| 2Ki | 1.25 s |\n", "size", "time")
	for row := range t.Rows() {
		size, _ := Point.Parse(row.Cells[t.Column("size")])
		time, _ := Point.Parse(row.Cells[t.Column("time")])
		fmt.Println(t.Line(row.At), size.Value, time.Value, time.Unit)
	}
	// Output:
	// 5 1024 0.5 s
	// 6 2048 1.25 s
}

var sameTable = map[string]string{
	"clean":                "n,probes\n1024,1.5\n1048576,2500\n",
	"no last newline":      "n,probes\n1024,1.5\n1048576,2500",
	"semicolons":           "n;probes\n1024;1,5\n1048576;2500\n",
	"grouped by points":    "n;probes\n1.024;1,5\n1.048.576;2.500\n",
	"grouped by commas":    "n,probes\n\"1,024\",1.5\n\"1,048,576\",\"2,500.00\"\n",
	"grouped otherwise":    "n;probes\n1\u202f024;1.5\n10,48,576;2'500\n",
	"tabs":                 "note\tn\tprobes\n\t1024\t1.5\nx\t1048576\t2500\n",
	"title":                "n, probes and \"more\"; a, b, c\nsep=;\n\n;;\nn;probes\n1024;1,5\n1048576;2500\n",
	"blank rows":           "\nn,probes,,\n\n1024,1.5,,\n,,,\n  \n# note\n1048576,2500\n",
	"case and space":       " PROBES , \"N\"\n 1.5 , 1024\n2500,1048576\n",
	"n beside N":           "N,n,probes\n1,1024,1.5\n2,1048576,2500\n",
	"joined files":         "n,probes\n1024,1.5\nN,Probes\n1048576,2500\n",
	"powers":               "n,probes\n2^10,15E-1\n2^20,+2.5e3\n",
	"line in a cell":       "\"a\nnote\",n,probes\n\"x\ny\",1024,1.5\n,1048576,2500\n",
	"a series named sum":   "op,n,probes\nsum,1024,1.5\nsum,1048576,2500\n",
	"three decimals":       "n,probes\n1024,1.500\n1048576,2500\n",
	"quoted with commas":   "n,probes\n1024,\"1,5\"\n1048576,2500\n",
	"a quote in a cell":    "disk,n,probes\n5\" wide,1024,1.5\n\"\"\"a\"\"\",1048576,2500\n",
	"units in the header":  "n (vertices),Probes [mean]\n1024,1.5\n1048576,2500\n",
	"spaces":               "n probes\n1024 1.5\n1048576 2500\n",
	"aligned":              "The probes for each n\n\nsolver name        n  probes\n-----------  -------  ------\nlazy walk      1 024     1.5\n# a remark\nlazy walk    1048576    2500\n",
	"aligned, with units":  "n probes (ms) memory\n1024 1.5 s 3 KiB\n1048576 2500 s 4 MiB\n",
	"padded with tabs":     "n\t\tprobes\n1024\t\t1.5\n1048576\t2500\n",
	"rows padded by tabs":  "n\tprobes\n1024\t\t1.5\n1048576\t2500\n",
	"pandas":               "         n  probes\n0     1024     1.5\n1  1048576  2500.0\n",
	"R":                    "\"n\" \"probes\"\n\"1\" 1024 1.5\n\"2\" 1048576 2500\n",
	"gnuplot":              "# probes against n\n# n probes run\n1024 1.5 1\n\n1048576 2500 1\n",
	"hash header":          "# n,probes\n1024,1.5\n# one, two, three\n1048576,2500\n",
	"hash column":          "#,n,probes\n1,1024,1.5\n2,1048576,2500\n",
	"header after comment": "# n,probes,and more\nprobes,n\n1.5,1024\n2500,1048576\n",
	"Markdown":             "# Results\n\n| n | **probes** |\n|:--|--:|\n| `1024` | 1.5 |\n| 1,048,576 | **2500** |\n\nSo it grows.\n",
	"code block":           "```csv\nn,probes\n1024,1.5\n1048576,2500\n```\n",
	"bare Markdown":        "n | probes\n--- | ---\n1024 | 1.5\n1048576 | 2500\n",
	"SQL":                  "+---+---+\n| n | probes |\n+---+---+\n| 1024 | 1.5 |\n| 1048576 | 2500 |\n+---+---+\n2 rows in set\n",
	"boxes":                "┌───┬───┐\n│ n │ probes │\n├───┼───┤\n│ 1024 │ 1.5 │\n│ 1048576 │ 2500 │\n└───┴───┘\n",
}

func TestEveryFormGivesTheSameNumbers(t *testing.T) {
	want := [][]float64{{1024, 1048576}, {1.5, 2500}}
	for name, text := range sameTable {
		if got, err := readXY(text, Detect); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestAStatedMarkSettlesAnAmbiguousNumber(t *testing.T) {
	for mark, want := range map[Mark]float64{Point: 1.234, Comma: 1234} {
		got, err := readXY("n;probes\n1329227995784915872903807060280344576;1.234\n", mark)
		if err != nil || got[0][0] != 0x1p120 || got[1][0] != want {
			t.Errorf("%s: got %v, %v", mark, got, err)
		}
	}
}

func TestErrorsNameTheLine(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "f.csv: there is no table",
		"Title\n\nn,probes\n":              "f.csv:3: there are no rows",
		"Title\nsize;time\n1,5;2,5\n":      `f.csv:2: there is no column "n" among ["size" "time"]`,
		"a, b\nn,time\n":                   `f.csv:2: there is no column "probes"`,
		"n,probes,probes\n1,2,3\n":         "f.csv:1: columns 2 and 3",
		"Title\n\nn;probes\n4;2\n9;1.234":  `f.csv:5: probes is "1.234", which may mean 1.234 or 1234`,
		"n,probes\n\"1,024\",3\n":          `f.csv:2: n is "1,024", which may mean 1024 or 1.024`,
		"n;probes\n1;1.5\n2;2,5\n":         `f.csv:3: "2,5" needs a decimal comma, but "1.5" on line 2`,
		"n,probes\n1,2,5\n":                "f.csv:2: the row has 3 cells and the header 2",
		"n,probes\n500,1\n1.000,2.5\n":     `f.csv:3: n is "1.000", which may mean 1 or 1000`,
		"n,probes\n1.000,1\n2.000,2\n":     `f.csv:2: n is "1.000", which may mean`,
		"n,probes\n1,512\n2,1.024\n":       `f.csv:3: probes is "1.024", which may mean`,
		"[\n {\"n\": 1, \"probes\": 2}\n]": "f.csv: this is JSON",
		"{\"n\": 1, \"probes\": 2}\n{\"n\": 2, \"probes\": 4}\n": "f.csv: this is JSON",
		"<table><tr><td>n</td></tr></table>":                     "f.csv: this is HTML or XML",
		"10,20\n20,40\n":                                         `f.csv:1: there is no header with a column "n", so the columns are named 1 to 2`,
		"solver,10,100\nlazy,3,9\n":                              `f.csv:1: there is no column "n" among ["solver" "10" "100"] (if these are sizes, transpose`,
		"Times, in all\nn  probs\n1  2\n":                        `f.csv:2: there is no column "probes" among ["n" "probs"] (did you mean "probs"?)`,
		"My run, again\nsize  time\n1  2\n":                      `f.csv:2: there is no column "n" among ["size" "time"]`,
		"n probes\n1 2\n3 4 5\n":                                 "f.csv:3: the row has 3 cells",
		strings.Repeat("#\n", 90) + "n,probes\n" + strings.Repeat("1,2\n", 5000) + "1,2,3": "f.csv:5092: the row has",
		"n,probes,note\n1,2,\"open\n3,4,x":                                                 "f.csv:2: a quote is out of place",
	} {
		if _, err := readXY(text, Detect); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestQuantities(t *testing.T) {
	for text, want := range map[string]Quantity{
		"60 ns": {60e-9, "s", false}, "6µs": {6e-6, "s", false}, "6 μs": {6e-6, "s", false}, "1.5e3 ms": {1.5, "s", false},
		"2 min": {120, "s", false}, "1m30.5s": {90.5, "s", false}, "0m1.25s": {1.25, "s", false}, "1h 2min": {3720, "s", false},
		"1:30.5": {90.5, "s", false}, "1:00:01": {3601, "s", false}, "1,234 ns/op": {1234e-9, "s/op", false},
		"3 ± 0.2": {3, "", false}, "3 ± 0.2 ms": {3e-3, "s", false}, "3 ms ± 20 µs": {3e-3, "s", false}, "3 ms ± 2%": {3e-3, "s", false},
		"64 KiB": {65536, "B", false}, "2 MB": {2e6, "B", true}, "10k": {1e4, "", true}, "2**10": {1024, "", false},
		"12 probes": {12, "probes", false}, "5m": {5, "m", false},
	} {
		if got, ok := Point.Parse(text); !ok || math.Abs(got.Value/want.Value-1) > 1e-12 || got.Unit != want.Unit || got.Decimal != want.Decimal {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
	for _, text := range []string{"", "many", "NaN", "inf", "1e999", "1e308 h", "0x10", "1 2", "-", ".", "ms", "1.2.3", "2024-01-02", "> 60 s"} {
		if got, ok := Point.Parse(text); ok {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range sameTable {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		columns, err := readXY(text, Detect)
		if err != nil && !strings.HasPrefix(err.Error(), "f.csv:") {
			t.Fatalf("the error does not name the file: %v", err)
		}
		for _, column := range columns {
			for _, v := range column {
				if math.IsInf(v, 0) {
					t.Fatalf("read %v", v)
				}
			}
		}
	})
}
