package config

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// aliasBomb stands for 9^12 values.
func aliasBomb() string {
	text := "a0: &a0 x\n"
	for i := range 12 {
		text += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 9))
	}
	return text
}

// faults pairs a config with the start of its error, after the file's name.
var faults = [][2]string{
	// What the YAML library would take silently.
	{"", `1: the config is empty`},
	{"# only a comment\n---\n", `1: the config is empty`},
	{inSweep("k: 1") + "---\nseed: 2\n", `5: a second YAML document`},
	{inSweep("trials: 1.9"), `3:13: trials "1.9": must be a whole number from 1 to 4000000`},
	{"seed: 18446744073709551616", `1:7: seed "18446744073709551616": must be a whole number from 0 to 18446744073709551615`},
	{inSweep("k: [1, ~, 3]"), `3:12: k has an empty value`},
	{inSweep("k: 1", "K: 2"), `4:5: the key "k" is repeated; it is also on line 3`},
	{inSweep("n: {from: 1, to: 2, from: 2}"), `3:25: the key "from" is repeated`},
	{inSweep("k: &loop [1, *loop]"), `3:18: the alias *loop is inside the value`},
	{"sweeps: &a {<<: *a}", `1:17: the alias *a is inside the value`},
	{aliasBomb(), `7:20: with its aliases written out, the config passes the limit of 1 MiB`},
	{inSweep("n: [1,024]"), `3:9: n "1,024": a number takes no comma`},
	{inSweep("n: [16,384, 65,536]"), `3:9: n "16,384": a number takes no comma`},
	{inSweep("n: {from: 16,384, to: 2^20}"), `3:15: from "16,384": a number takes no comma`},
	{inSweep("family: {name: skewed, gamma: [0,2, 0,4]}"), `3:36: gamma "0,2": not a number`},
	{inSweep("family: {name: skewed, gamma: 0,2}"), `3:35: gamma "0,2": not a number`},
	{inSweep("family: {name: skewed, gamma: .nan}"), `3:35: gamma ".nan": not a number`},
	{"title: !important text", `1:8: "!important" is a YAML tag`},

	// Keys.
	{"sweps: []", `1:1: unknown key "sweps"; did you mean "sweeps"?`},
	{inSweep("trails: 3"), `3:5: unknown key "trails"; did you mean "trials"?`},
	{inSweep("n: {form: 1}"), `3:9: unknown key "form"; did you mean "from"?`},
	{"caps: {mem: 1G}", `1:8: unknown key "mem"; did you mean "memory"?`},
	{inSweep("n: {probes:1e6}"), `3:9: "probes:1e6" needs a space after its colon`},
	{inSweep("seed: 2"), `3:5: the key "seed" belongs at the top level`},
	{"problem: hc", `1:1: the key "problem" belongs in a sweep`},
	{"[a]: 1", `1:1: a key must be a name, not a list`},
	{inSweep(`solver: {"a\nb": x}`), `3:14: a key must be a name, not "a\nb"`},
	{inSweep("k: 1", "tree: o"), `4:5: tree does not go with k on line 3`},
	{inSweep("instance: a.json", "n: 8"), `4:5: n does not go with instance`},
	{"title: x", `1:1: the config has no sweeps`},
	{"sweeps: [{k: 1}]", `1:10: the sweep names no problem`},

	// Values.
	{"just words", `1:1: the config takes keys with values`},
	{"sweeps: []", `1:9: sweeps has an empty list`},
	{inSweep("solver:"), `3:12: solver has an empty value`},
	{inSweep("solver: ''"), `3:13: solver has an empty value`},
	{inSweep("k: [[1]]"), `3:9: k takes a single value here, not a list`},
	{inSweep("k: 1, 2"), `3:8: k "1, 2": put a list in [brackets]`},
	{inSweep("solver: {nmae: paper}"), `3:20: nmae "paper": not a number; write it like 2, 0.25, 1e-3 or 1/3 (a solver with options is written {name: NAME`},
	{inSweep("solver: {paper: {sample: 2}}"), `3:21: paper takes a single value here, not keys with values (a solver with options`},
	{inSweep("solver: {sample: 1/0}"), `3:22: sample "1/0": the fraction divides by zero`},
	{inSweep("model: volum"), `3:12: model "volum": unknown model "volum"; did you mean "volume"?`},
	{inSweep("budget: -1"), `3:13: budget "-1": write a count`},
	{inSweep("expect: log log n"), `3:13: expect "log log n": write an exponent`},
	{inSweep("expect: -1/2"), `3:13: expect "-1/2": the exponent must be from 0 to 100`},
	{"caps: {memory: 0GB}", `1:16: memory "0GB": write an amount`},
	{`title: "\beta"`, `1:8: title "\beta": has a control character`},
	{inSweep("n: 0"), `3:8: n "0": must be at least 1`},
	{inSweep("n: {to: 9}"), `3:8: n has to but no from`},
	{inSweep("n: {from: 9, to: 8}"), `3:15: from 9 is above to 8`},
	{inSweep("n: {from: 8, to: 9, points: 1}"), `3:8: one point cannot reach from 8 to 9`},
	{inSweep("n: {from: 8, to: 9, probes: 1}"), `3:25: probes does not go with to`},

	// Limits.
	{inSweep("n: 2^121"), `3:8: n "2^121": above the limit of 2^120`},
	{inSweep("n: {points: 201}"), `3:17: points "201": must be a whole number from 1 to 200`},
	{inSweep("n: [" + strings.Repeat("1, ", 201) + "]"), `3:8: n lists 201 sizes; the limit is 200`},
	{"k: " + strings.Repeat("[", 17) + strings.Repeat("]", 17), `1:20: brackets or indentation nest deeper than the limit of 16`},
	{"title: " + strings.Repeat("x", 1001), `1:8: title "` + strings.Repeat("x", 60) + `…": longer than the limit of 1000`},

	// Syntax, where the library's own line is missing or wrong.
	{"seed: 1\n\n# a bell: \a\ntitle: x\n", `3: not valid YAML: control characters`},
	{"```yaml\nseed: 1\n```\n", "1: not valid YAML: found character that cannot start any token; remove the ``` lines"},
	{"seed: 1\ntitle: a: b\n", `2: not valid YAML: mapping values are not allowed in this context; check the indentation, and put a text`},
	{inSweep("k: [1,\n      2]", "n: [1, 2", "trials: 3"), `5: not valid YAML: did not find expected ',' or ']'; check that every bracket`},
	{inSweep("k: 1") + "   trials: 3\n    n: 8\n", `4: not valid YAML: did not find expected '-' indicator; check the indentation`},
	{"sweeps:\n\t- problem: hc\n", `2: not valid YAML: found character that cannot start any token; indent with spaces`},
	{inSweep("k: 1", "n: *sizes", "trials: 3"), `4: not valid YAML: unknown anchor 'sizes'`},
	{"seed: 1\ntitle: 'open\nsweeps: []\n", `2: not valid YAML: found unexpected end of stream`},
}

func TestErrorsGiveThePlaceAndTheCause(t *testing.T) {
	for _, fault := range faults {
		if _, err := Parse("c.yaml", fault[0]); err == nil || !strings.HasPrefix(err.Error(), "c.yaml:"+fault[1]) {
			t.Errorf("%.200s\n got %v\nwant c.yaml:%s", fault[0], err, fault[1])
		}
	}
}

var errorForm = regexp.MustCompile(`^c\.yaml:[1-9][0-9]*(:[1-9][0-9]*)?: \PC{1,600}$`)

func FuzzParse(f *testing.F) {
	f.Add(everyKey)
	for _, fault := range faults {
		if len(fault[0]) < 200 {
			f.Add(fault[0])
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		c, err := Parse("c.yaml", text)
		if err != nil {
			if !errorForm.MatchString(err.Error()) {
				t.Fatalf("not one short line with a place: %q", err)
			}
			return
		}
		for _, s := range c.Sweeps {
			if s.Trials < 1 || s.Sizes.Points < 1 || s.Sizes.Points > MaxPoints || s.Line < 1 {
				t.Fatalf("accepted %+v", s)
			}
		}
	})
}
