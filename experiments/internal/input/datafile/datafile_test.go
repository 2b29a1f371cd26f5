package datafile

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
)

func readXY(text string, mark Mark) ([][]float64, error) {
	s, err := Parse("f.csv", text, "n", "probes")
	if err != nil {
		return nil, err
	}
	return s.Numbers(mark, s.Column("n"), s.Column("probes"))
}

func Example() {
	s, _ := Parse("times.csv", "Sorting, second run\n\nSize;Seconds\n1.024;0,5\n2.048;1,25\n", "size", "seconds")
	fmt.Println(s.Numbers(Detect, s.Column("size"), s.Column("seconds")))
	// Output: [[1024 2048] [0.5 1.25]] <nil>
}

var sameTable = map[string]string{
	"clean":              "n,probes\n1024,1.5\n1048576,2500\n",
	"no last newline":    "n,probes\n1024,1.5\n1048576,2500",
	"semicolons":         "n;probes\n1024;1,5\n1048576;2500\n",
	"grouped by points":  "n;probes\n1.024;1,5\n1.048.576;2.500\n",
	"grouped by commas":  "n,probes\n\"1,024\",1.5\n\"1,048,576\",\"2,500.00\"\n",
	"grouped otherwise":  "n;probes\n1\u202f024;1.5\n10,48,576;2'500\n",
	"tabs":               "note\tn\tprobes\n\t1024\t1.5\nx\t1048576\t2500\n",
	"title":              "n, probes and \"more\"; a, b, c\nsep=;\n\n;;\nn;probes\n1024;1,5\n1048576;2500\n",
	"blank rows":         "\nn,probes,,\n\n1024,1.5,,\n,,,\n  \n# note\n1048576,2500\n",
	"case and space":     " PROBES , \"N\"\n 1.5 , 1024\n2500,1048576\n",
	"n beside N":         "N,n,probes\n1,1024,1.5\n2,1048576,2500\n",
	"joined files":       "n,probes\n1024,1.5\nN,Probes\n1048576,2500\n",
	"powers":             "n,probes\n2^10,15E-1\n2^20,+2.5e3\n",
	"line in a cell":     "\"a\nnote\",n,probes\n\"x\ny\",1024,1.5\n,1048576,2500\n",
	"a series named sum": "op,n,probes\nsum,1024,1.5\nsum,1048576,2500\n",
	"three decimals":     "n,probes\n1024,1.500\n1048576,2500\n",
	"quoted with commas": "n,probes\n1024,\"1,5\"\n1048576,2500\n",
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
		"n,probes\n1,2.5\n2\n":             "f.csv:3: probes is empty",
		"n;probes\n1;2,5\nmany;2,5\n":      `f.csv:3: n is "many"`,
		"run,n,probes\na,1,2\nTotal,1,2\n": `f.csv:3: the row "Total" sums up`,
		"n,probes\n1,NaN\n":                `f.csv:2: probes is "NaN"`,
		"n,probes\n1,1e999\n":              `f.csv:2: probes is "1e999"`,
		"n,probes\n0x10,1\n":               `f.csv:2: n is "0x10"`,
		"n,probes\n1 2,1\n":                `f.csv:2: n is "1 2"`,
		"n,probes,note\n1,2,\"open\n3,4,x": "f.csv:2: a quote is out of place",
	} {
		if _, err := readXY(text, Detect); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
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
				if math.IsNaN(v) || math.IsInf(v, 0) {
					t.Fatalf("read %v", v)
				}
			}
		}
	})
}
