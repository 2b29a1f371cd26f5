package script

import (
	"errors"
	"regexp"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/syntax"
)

// A habit is something from Python that Starlark lacks, and what to write instead.
type habit struct{ pattern, advice string }

const sharesNothing = "queries share nothing, so make the list or dict inside the solver and pass it along"

// syntaxHabits are looked for in a line that does not parse.
var syntaxHabits = []habit{
	{`^\s*(import|from)\b`, "a script has no import; delete the line: math is there already, " +
		"and oracle.random(id) gives randomness"},
	{`^\s*class\b`, "a script has no class; use functions, with a dict or struct(a = 1) for the data"},
	{`\b[fF]r?["']`, `a script has no f-strings; write "%d of %s" % (a, b), or "{} of {}".format(a, b)`},
	{`[\w)\]]\s*\*\*`, "a script has no **; write pow(a, b), or 1 << b for a power of two"},
	{`\bis\s+not\b`, `a script has no "is"; write != None for "is not None"`},
	{`\bis\b`, `a script has no "is"; write == None for "is None"`},
	{`^\s*global\b`, "a script cannot write to a global; " + sharesNothing},
	{`^\s*nonlocal\b`, "a script has no nonlocal; keep the value in a list or dict of the outer function"},
	{`^\s*(try|except|finally|raise)\b`, `a script has no exceptions; test with if, and stop with fail("why")`},
	{`^\s*assert\b`, `a script has no assert; write: if not ok: fail("why")`},
	{`\byield\b`, "a script has no generators; return a list"},
	{`^\s*del\b`, "a script has no del; write d.pop(key)"},
	{`^\s*def\b.*(->|\(.*\w\s*:\s*\w.*\))`, "a script has no type annotations; delete them"},
	{`\([^\[{]*\S\s+for\b`, "a script has no generator expressions; add brackets, as in any([f(x) for x in xs])"},
	{`\{[^:{}]+\}`, "a script has no set literals; write set([a, b])"},
	{`\w\s*[<>]=?[^<>=,]+[<>]=?\s*\w`, "comparisons do not chain; write a < b and b < c"},
	{`\b\d+_\d`, "write the number without underscores"},
	{`^\s*(\w+\s*=\s*){2}[^=]`, "assignments do not chain; write a, b = 0, 0"},
}

// messageHabits are looked for in the interpreter's message.
var messageHabits = []habit{
	{`\bfrozen\b`, "a script cannot write to a global, a default argument or its setting; " + sharesNothing},
	{`^undefined: (log|log2|log10|sqrt|isqrt|exp|floor|ceil|round|inf)\b`, "write math.$1"},
	{`^load not implemented`, "a script reaches no file, so copy the functions that it needs"},
	{`^undefined: random\b`, "a solver's randomness is oracle.random(id), so that all queries see the same"},
	{`^undefined: (open|input|time|os|sys)\b`, "a script reaches no file, network, clock or environment"},
	{`^undefined: (map|filter)\b`, "write [f(x) for x in xs if keep(x)]"},
	{`^undefined: isinstance\b`, `write type(x) == "int"`},
	{`^undefined: divmod\b`, "write a // b, a % b"},
	{`^undefined: deque\b`, "use a list, with append and pop(0)"},
	{`^undefined: frozenset\b`, "write set(xs), or tuple(sorted(xs)) for a key of a dict"},
	{`^unknown conversion %[-+ .\d]|format spec`, `a format has no widths or decimals; write "%d", "%s" or "%g", ` +
		"with math.round(x * 100) / 100 for two decimals"},
	{`list during iteration`, "a list cannot change in its own for loop; for a queue, write while queue: " +
		"and then v = queue.pop(0)"},
	{`during iteration`, "a dict or set cannot change in its own for loop; loop over a copy, as in for x in list(xs)"},
	{`no \.sort field`, "write xs = sorted(xs)"},
	{`no \.copy field`, "write list(xs) or dict(d)"},
	{`no \.bit_length field`, `write len("%b" % x), or use math.log2`},
	{`^unknown binary op: .*\bbool\b`, "True and False are not numbers; write int(x)"},
}

func adviceFor(habits []habit, text string) string {
	for _, h := range habits {
		pattern := regexp.MustCompile(h.pattern)
		if match := pattern.FindStringSubmatchIndex(text); match != nil {
			return string(pattern.ExpandString(nil, h.advice, text, match))
		}
	}
	return ""
}

var (
	stringOrComment = regexp.MustCompile(`"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|#.*`)
	unassigned      = regexp.MustCompile(`^local variable (\S+) referenced before assignment`)
)

// explainSyntax words an error of the parser or the resolver.
func (s *script) explainSyntax(err error, text string) error {
	if list, ok := errors.AsType[resolve.ErrorList](err); ok {
		return s.at(list[0].Pos.Line, errors.New(list[0].Msg+s.advise(list[0].Msg)))
	}
	fault, ok := errors.AsType[syntax.Error](err)
	if !ok {
		return err
	}
	lines := strings.Split(text, "\n")
	line := fault.Pos.Line
	if fault.Pos.Col == 1 && line > 1 && strings.HasPrefix(fault.Msg, "got newline") {
		line-- // the scanner has moved on
	}
	code := stringOrComment.ReplaceAllString(lines[min(max(int(line), 1), len(lines))-1], `""`)
	if advice := adviceFor(syntaxHabits, code); advice != "" {
		return s.at(line, errors.New(advice))
	}
	return s.at(line, errors.New("syntax error: "+fault.Msg))
}

// advise returns what to add to a message of the interpreter.
func (s *script) advise(message string) string {
	if goSite.MatchString(message) || strings.HasSuffix(message, "limit reached") {
		return "" // the oracle's, and with a budget it is no mistake
	}
	if name := unassigned.FindStringSubmatch(message); name != nil && s.globals.Has(name[1]) {
		return "; a function cannot write to the global " + name[1] + ", since queries share nothing"
	}
	if advice := adviceFor(messageHabits, message); advice != "" {
		return "; " + advice
	}
	return ""
}
