package graphfile

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"os"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/lcalab/lcalab/experiments/internal/problem/catalog"
	"github.com/lcalab/lcalab/experiments/internal/problem/solving"
	"github.com/lcalab/lcalab/experiments/lab"
	"github.com/lcalab/lcalab/families"
	"github.com/lcalab/lcalab/sim"
)

// These files stand for those that users have stored. They must never change.
const storedInstance, storedLabeling = "testdata/format1-instance.json", "testdata/format1-labeling.json"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func builtIn(additions ...lab.Catalog) *catalog.Catalog { return must(catalog.New(additions...)) }

func contents(path string) string {
	return strings.ReplaceAll(string(must(os.ReadFile(path))), "\r\n", "\n")
}

func instanceText(in Instance) (string, error) {
	var text strings.Builder
	err := WriteInstance(&text, in)
	return text.String(), err
}

func labelingText(in Instance, labels solving.Labels) (string, error) {
	var text strings.Builder
	err := WriteLabeling(&text, in, labels.At)
	return text.String(), err
}

func TestStoredFormat1(t *testing.T) {
	id := sim.NewID
	in := must(LoadInstance(builtIn(), storedInstance, Pose{}))
	if in.Problem.Name != "hc" || in.Param.String() != "(. o)" || in.Root != id(7) || in.Plant.Bit != 1 || in.LowerBound().Int64() != 2 {
		t.Errorf("read %s %v with root %v and plant %+v", in.Problem.Name, in.Param, in.Root, in.Plant)
	}
	records := []families.Record{
		{ID: id(MaxID), Neighbors: []sim.ID{}, Ports: sim.Ports{sim.Left: 3}, Bit: 1},
		{ID: id(7), Neighbors: []sim.ID{id(9)}, Ports: sim.Ports{sim.Right: 1}, Kind: 1, Bit: 1},
		{ID: id(9), Neighbors: []sim.ID{id(4), id(7)}, Ports: sim.Ports{sim.Parent: 2, sim.Next: 1}, Kind: 2},
		{ID: id(4), Neighbors: []sim.ID{id(9)}, Ports: sim.Ports{sim.Parent: 1}, Kind: 2},
	}
	if got := in.Records(); !reflect.DeepEqual(got, records) {
		t.Errorf("read the vertices %v\nwant %v", got, records)
	}
	labels := must(LoadLabeling(in, storedLabeling))
	if want := (solving.Labels{id(MaxID): {}, id(7): {Symbol: "X", Bit: 1}, id(9): {Symbol: "U"}, id(4): {Symbol: "U"}}); !maps.Equal(labels, want) {
		t.Errorf("read the labels %v\nwant %v", labels, want)
	}
	if broken := must(solving.Check(in.Problem.Checker(in.Param), in.Instance, labels.At)); broken != nil {
		t.Errorf("the labeling is invalid: %v", broken)
	}
	if got := must(instanceText(in)); got != contents(storedInstance) {
		t.Errorf("the instance is written as\n%s", got)
	}
	if got := must(labelingText(in, labels)); got != contents(storedLabeling) {
		t.Errorf("the labeling is written as\n%s", got)
	}
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

func inUTF16(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
	return func(text string) string { return must(unicode.UTF16(order, mark).NewEncoder().String(text)) }
}

// forms are ways to save a file that leave its meaning alone.
var forms = map[string]func(string) string{
	"BOM":            func(text string) string { return "\ufeff" + text },
	"UTF-16LE":       inUTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE, bare": inUTF16(unicode.BigEndian, unicode.IgnoreBOM),
	"CRLF":           replacing("\n", "\r\n"),
	"Windows-1252":   replacing("(. o)", "(. \x95)"),
	"upper case":     func(text string) string { return strings.ReplaceAll(strings.ToUpper(text), "NULL", "null") },
	"lower case":     strings.ToLower,
	"one line":       replacing("\n", "", " ", ""),
	"fraction":       replacing(`"(. o)"`, "0.5"),
	"escapes":        replacing(`"R"`, `"\u0052"`, `"id"`, `"\u0069d"`),
	"padded names":   replacing(`"R"`, `" R"`, `"U"`, `"U "`, `"bit"`, `"bit "`),
	"⊥ for null":     replacing(`"type": null`, `"type": "⊥"`, `"symbol": null`, `"symbol": "\u22a5"`),
	"ports left out": replacing(`"P": null, `, "", `"DC": null, `, ""),
	"ids as strings": replacing(`"id": 7`, `"id": "7"`, `[9]`, `["9"]`),
	"a null k":       replacing(`"tree"`, `"k": null, "tree"`),
	"problem last":   func(text string) string { return movedLast(text, `"problem": "hc"`) },
	"tree last":      func(text string) string { return movedLast(text, `"tree": "(. o)"`) },
	"format last":    func(text string) string { return movedLast(text, `"format": 1`) },
	"sorted, indented": func(text string) string {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.UseNumber()
		var value any
		decoder.Decode(&value)
		return string(must(json.MarshalIndent(value, "", "\t")))
	},
}

func movedLast(text, member string) string {
	if !strings.Contains(text, member) {
		return text
	}
	return replacing(member+", ", "", "\n]}", "\n], "+member+"}")(text)
}

func TestFormDoesNotMatter(t *testing.T) {
	instance, labeling := contents(storedInstance), contents(storedLabeling)
	for name, save := range forms {
		t.Run(name, func(t *testing.T) {
			if save(instance) == instance {
				t.Fatal("the form changes nothing")
			}
			in, err := ReadInstance(builtIn(), "a.json", strings.NewReader(save(instance)), Pose{})
			if err != nil {
				t.Fatal(err)
			}
			labels, err := ReadLabeling(in, "b.json", strings.NewReader(save(labeling)))
			if err != nil {
				t.Fatal(err)
			}
			if got := must(instanceText(in)) + must(labelingText(in, labels)); got != instance+labeling {
				t.Errorf("read\n%s", got)
			}
		})
	}
}

// A fault is one edit to a good file, and the start of the error that it causes.
type fault struct{ old, new, want string }

func expectFaults(t *testing.T, good string, read func(io.Reader) error, faults []fault) {
	t.Helper()
	for _, f := range faults {
		if err := read(strings.NewReader(strings.Replace(good, f.old, f.new, 1))); err == nil || !strings.HasPrefix(err.Error(), f.want) {
			t.Errorf("%s → %.40s:\n got %v\nwant %s", f.old, f.new, err, f.want)
		}
	}
}

func instanceError(r io.Reader) error {
	_, err := ReadInstance(builtIn(), "a", r, Pose{})
	return err
}

var vertexFaults = []fault{
	{`"adj": [9]`, `"ajd": [9]`, `a:3:13: unknown key "ajd"; did you mean "adj"?`},
	{`"DC": 1`, `"NC": 1`, `a:4:73: unknown key "NC"; did you mean `},
	{`"id": 7,`, `"id": 7, "ID": 8,`, `a:3:13: the key "id" is repeated in the vertex`},
	{`"id": 7, `, ``, `a:3:3: the vertex has no "id"`},
	{`"adj": [9], `, ``, `a:3:3: the vertex has no "adj"`},
	{`"type": "R", `, ``, `a:4:3: the vertex has no "type"`},
	{`, "bit": 0`, ``, `a:4:3: the vertex has no "bit"`},
	{`"id": 7`, `"id": -7`, `a:3:10: id is -7; write a whole number below 2^127`},
	{`"id": 7`, `"id": 7.0`, `a:3:10: id is 7.0;`},
	{`"id": 7`, `"id": "07"`, `a:3:10: id is "07";`},
	{`"id": 7`, `"id": null`, `a:3:10: id is null;`},
	{`9007199254740991`, `170141183460469231731687303715884105728`, `a:2:10: id is 1701`},
	{`"id": 4`, `"id": 7`, `a:5:3: id 7 is repeated`},
	{`[9]`, `9`, `a:3:20: expected "[" to start adj but found "9"`},
	{`[9]`, `[9e0]`, `a:3:21: a neighbour is 9e0;`},
	{`[9]`, `[9, 7]`, `a:3:3: vertex 7 has a loop`},
	{`[9]`, `[9, 9]`, `a:3:3: the edge from 7 to 9 is repeated`},
	{`[9]`, `[9, 4]`, `a:3:3: the edge from 7 to 4 is one-sided`},
	{`[9]`, `[9, 5]`, `a:3:3: vertex 7 lists the neighbour 5, which is not a vertex`},
	{`[9]`, `[` + strings.Repeat("9,", 64) + `9]`, `a:3:149: a vertex has at most 64 neighbours`},
	{`"type": "R"`, `"type": "RL"`, `a:4:36: unknown type "RL"; did you mean "R"?`},
	{`"type": "R"`, `"type": 2`, `a:4:36: type is 2; write a name in double quotes, or null`},
	{`"P": 2`, `"P": 0`, `a:4:46: P is 0; write a position in adj, counted from 1, or null`},
	{`"P": 2`, `"P": 4294967297`, `a:4:46: P is 4294967297;`},
	{`"P": null`, `"P": None`, `a:2:58: P is None;`},
	{`"bit": 0`, `"bit": 2`, `a:4:89: bit is 2; write 0 or 1`},
	{`"bit": 0`, `"bit": false`, `a:4:89: bit is false; write 0 or 1`},
}

func TestFaultyInstances(t *testing.T) {
	good := contents(storedInstance)
	expectFaults(t, good, instanceError, vertexFaults)
	expectFaults(t, movedLast(good, `"problem": "hc"`), instanceError, vertexFaults)
	expectFaults(t, good, instanceError, []fault{
		{`"format": 1`, `"format": 2`, `a:1:12: format is 2; write 1, the only format`},
		{`"format": 1, `, ``, `a:1:1: the instance has no "format"`},
		{`"problem": "hc", `, ``, `a:1:1: the instance has no "problem"`},
		{`"hc"`, `"hcc"`, `a:1:26: unknown problem "hcc"; did you mean "hc"?`},
		{`"hc"`, `hc`, `a:1:26: problem is hc; write a name in double quotes`},
		{`"hc"`, `"ptl"`, `a:1:41: problem ptl takes no "tree"; give it a parameter like "k": 2`},
		{`"hc"`, `"leaf"`, `a:1:42: problem leaf takes no "tree"; leave it out`},
		{`"tree": "(. o)", `, ``, `a:1:1: the instance of hc has no "tree"`},
		{`(. o)`, `(o o)`, `a:1:40: tree is "(o o)": the tree is not good`},
		{`"(. o)"`, `(. o)`, `a:1:40: tree is (.; write it in double quotes`},
		{`"(. o)"`, `o`, `a:1:40: tree is o; write it in double quotes`},
		{`"root": 7`, `"root": 8`, `a:1:57: root is 8, which is not the id of a vertex`},
		{`"planted_bit": 1`, `"planted_bit": 2`, `a:1:75: planted_bit is 2; write 0 or 1`},
		{`"vertices"`, `"labels"`, `a:1:96: unknown key "labels": this looks like a labeling`},
		{"\n]}", "\n]}\n{}", `a:7:1: expected the end of the file`},
		{"\n]}", "", `a:6:1: expected "," or "]" in vertices but found the end of the file`},
		{`"adj": []`, "\"adj\": [\x00]", `a: line 2 has a zero byte`},
	})
	expectFaults(t, `{"format": 1, "problem": "ptl", "k": 2, "vertices": [{"id": 1, "adj": [], "h": 1, "bit": 0}]}`, instanceError, []fault{
		{`"h": 1`, `"h": 3`, `a:1:80: h is 3; write a height from 1 to k = 2`},
		{`"h": 1`, `"h": 0`, `a:1:80: h is 0;`},
		{`"h": 1`, `"h": null`, `a:1:80: h is null;`},
		{`"h": 1, `, ``, `a:1:54: the vertex has no "h"`},
		{`"k": 2`, `"k": 2.5`, `a:1:38: k is 2.5: k must be a whole number`},
		{`{"id": 1, "adj": [], "h": 1, "bit": 0}`, ``, `a:1:53: the graph has no vertices`},
	})
}

func TestFaultyLabelings(t *testing.T) {
	in := must(LoadInstance(builtIn(), storedInstance, Pose{}))
	read := func(r io.Reader) error {
		_, err := ReadLabeling(in, "b", r)
		return err
	}
	expectFaults(t, contents(storedLabeling), read, []fault{
		{`"X"`, `"Cyk"`, `b:3:23: unknown hc symbol "Cyk"; did you mean "Cyc"?`},
		{`"X"`, `X`, `b:3:23: symbol is X; write a name in double quotes`},
		{`"symbol": "X"`, `"symbl": "X"`, `b:3:13: unknown key "symbl"; did you mean "symbol"?`},
		{`"symbol": "X", `, ``, `b:3:3: the label has no "symbol"`},
		{`, "bit": 1`, ``, `b:3:3: the label has no "bit"`},
		{`"id": 9,`, `"id": 7,`, `b:4:3: vertex 7 has a second label`},
		{`"id": 9,`, `"id": 8,`, `b:4:3: there is a label for 8, which is not a vertex`},
		{`{"id": 9, "symbol": "U", "bit": 0},`, ``, `b:1:25: vertex 9 has no label; the file labels 3 of the instance's 4 vertices`},
		{`"labels"`, `"problem"`, `b:1:15: unknown key "problem": this looks like an instance`},
		{`"format": 1`, `"format": "1"`, `b:1:12: format is "1";`},
	})
}

// endless repeats a text for ever.
type endless struct {
	text string
	rest bytes.Reader
}

func (e *endless) Read(p []byte) (int, error) {
	if e.rest.Len() == 0 {
		e.rest.Reset([]byte(strings.Repeat(e.text, 1000)))
	}
	return e.rest.Read(p)
}

func TestReadingStopsAtTheLimitOnVertices(t *testing.T) {
	if testing.Short() {
		t.Skip("reads two million vertices")
	}
	head := strings.NewReader(`{"format": 1, "problem": "leaf", "vertices": [`)
	err := instanceError(io.MultiReader(head, &endless{text: "\n" + `{"id":1,"adj":[],"bit":0},`}))
	if want := "a:2097154:1: a file holds at most 2097152 (2^21) vertices"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
