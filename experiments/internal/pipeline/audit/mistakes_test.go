package audit

// A variant is a script of testdata, with some pieces of text replaced.
type variant struct {
	name, file string
	edits      []string // pairs of old and new text
}

// plainMistakes are ordinary slips that show on the first few instances.
var plainMistakes = []variant{
	{"ptl: labels inconsistent vertices", "control-ptl", []string{"return None, 0", "return None, oracle.probe(id).bit"}},
	{"ptl: walks through inconsistent ones", "control-ptl", []string{"while oracle.consistent(v.id)", "while True"}},
	{"ptl: skips the leaf's instance", "control-ptl", []string{"if v.next != None", "if v.next != None and v.left != None"}},
	{"ptl: flips one bit in 5000", "control-ptl", []string{
		"return symbol, bit", "return symbol, bit ^ int(oracle.random(id, 3) % 5000 == 0)"}},
	{"ptl: reads a child's string too soon", "control-ptl", []string{
		"oracle.random(v.id)", "oracle.random(oracle.probe(v.left).left or v.id)", "oracle.consistent(id)", "True"}},
	{"leaf: colours an inconsistent vertex", "control-leaf", []string{"return None, 0", `return "R", 0`}},
	{"leaf: has the query's own coins", "control-leaf", []string{"oracle.random(v.id)", "oracle.random(id, steps)"}},
	{"mis: sees four neighbours", "control-mis", []string{".neighbors]", ".neighbors[:4]]"}},
	{"mis: leaves a lone vertex out", "control-mis", []string{"known[u] = True", "known[u] = len(oracle.probe(u).neighbors) > 0"}},
	{"mis: ties modulo n", "control-mis", []string{"(oracle.random(u), u)", "oracle.random(u) % setting.n"}},
	{"mis: ranks by the id modulo n", "control-mis", []string{"(oracle.random(u), u)", "u % setting.n"}},
	{"mis: asks only the earliest", "control-mis", []string{".neighbors]):", ".neighbors])[:1]:"}},
	{"three: one removal short", "control-three", []string{"[5, 4, 3]", "[5, 4]"}},
	{"two: takes vertex 1 for a cycle's anchor", "control-two", []string{
		"least = min(least, (u, parity))", "least = (u, parity) if u == 1 else least"}},
	{"hc: always declines", "control-hc", []string{"    gap = ", "    return \"D\", 0\n    gap = "}},
	{"hc: forgets the type ⊥", "control-hc", []string{`if kind == 2 else ("X", 0)`, `if kind == 2 else (None, 0)`}},
	{"hc: walks through inconsistent ones", "control-hc", []string{"u == None or not oracle.consistent(u)", "u == None"}},
	{name: "hc-exempt-over-decline", file: "hc-exempt-over-decline"},
	{name: "leaf-forgets-inconsistent", file: "leaf-forgets-inconsistent"},
	{name: "mis-depth-cut-at-3", file: "mis-depth-cut-at-3"},
	{name: "mis-ties-8-bit-ranks", file: "mis-ties-8-bit-ranks"},
	{name: "ptl-flips-1pc", file: "ptl-flips-1pc"},
	{name: "ptl-query-seeded-walk", file: "ptl-query-seeded-walk"},
	{name: "ptl-swaps-symbols", file: "ptl-swaps-symbols"},
	{name: "three-one-round-short", file: "three-one-round-short"},
	{name: "two-forgets-cycles", file: "two-forgets-cycles"},
}

// hiddenMistakes take most of an audit to find.
var hiddenMistakes = []variant{
	{"ptl: loops on a cycle", "control-ptl", []string{"left, path = not left, []", "path = [v]"}},
	{"ptl: keeps the lap round a cycle", "control-ptl", []string{"left, path = not left, []", "left = not left"}},
	{"ptl: takes the last port for NC", "control-ptl", []string{"solve(oracle, v.next,", "solve(oracle, v.neighbors[-1],"}},
	{"ptl: cuts a walk at ln n", "control-ptl", []string{
		"while oracle.consistent(v.id)", "while oracle.consistent(v.id) and len(path) < math.log(setting.n + 1)"}},
	{"ptl: cuts a walk at 40", "control-ptl", []string{
		"while oracle.consistent(v.id)", "while oracle.consistent(v.id) and len(path) < 40"}},
	{"ptl: compares 32 bits of the ids", "control-ptl", []string{"v.id == id", "v.id % (1 << 32) == id % (1 << 32)"}},
	{"ptl: compares 64 bits of the ids", "control-ptl", []string{"v.id == id", "v.id % (1 << 64) == id % (1 << 64)"}},
	{"leaf: cuts a walk at 100", "control-leaf", []string{"and v.left != None", "and v.left != None and steps < 100"}},
	{"leaf: loops on a cycle", "control-leaf", []string{"left = not left", "pass"}},
	{"mis: sees 32 neighbours", "control-mis", []string{".neighbors]", ".neighbors[:32]]"}},
	{"mis: cuts the recursion at 8", "control-mis", []string{"if r < rank(u)", "if depth < 8 and r < rank(u)"}},
	{"mis: cuts the recursion at 20", "control-mis", []string{"if r < rank(u)", "if depth < 20 and r < rank(u)"}},
	{"mis: ties in 16 bits", "control-mis", []string{"(oracle.random(u), u)", "oracle.random(u) % 65536"}},
	{"mis: ties in the high 32 bits", "control-mis", []string{"(oracle.random(u), u)", "oracle.random(u) >> 32"}},
	{"mis: ties modulo a million", "control-mis", []string{"(oracle.random(u), u)", "oracle.random(u) % 1000000"}},
	{"mis: ranks by the id as a float", "control-mis", []string{"(oracle.random(u), u)", "float(u)"}},
	{"three: searches 32 bits", "control-three", []string{"while x != 0", "while place < 31 and x != 0"}},
	{"three: takes the first port for the parent", "control-three", []string{
		"else v.parent", "else (v.neighbors[0] if v.parent else None)"}},
	{"two: gives up after 2000 steps", "control-two", []string{"while True", "for _ in range(2000)"}},
	{"two: loops on a cycle", "control-two", []string{"if u == id", "if False"}},
	{"hc: ignores a top cycle", "control-hc", []string{
		"        if u == id:\n            return \"Cyc\", 0\n\nsolver", "        if u == id:\n            return \"U\", 0\n\nsolver"}},
	{"hc: has a short window", "control-hc", []string{
		"while True:", "for _ in range(math.isqrt(setting.n) // 8):", "\nsolver(", "    return \"D\", 0\n\nsolver("}},
	{name: "hc-query-seeded-samples", file: "hc-query-seeded-samples"},
	{name: "ptl-cycle-by-id-order", file: "ptl-cycle-by-id-order"},
	{name: "ptl-forgets-cycles", file: "ptl-forgets-cycles"},
	{name: "ptl-walk-cut-at-64", file: "ptl-walk-cut-at-64"},
}

// correct solvers must pass, though some are slow and some look suspicious.
var correct = []variant{
	{name: "control-hc", file: "control-hc"},
	{name: "control-leaf", file: "control-leaf"},
	{name: "control-mis", file: "control-mis"},
	{name: "control-ptl", file: "control-ptl"},
	{name: "control-three", file: "control-three"},
	{name: "control-two", file: "control-two"},
	{name: "hc-samples-by-id-modulus", file: "hc-samples-by-id-modulus"},
	{name: "mis-greedy-by-id", file: "mis-greedy-by-id"},
	{name: "ptl-always-right", file: "ptl-always-right"},
	{name: "ptl-hash-of-id", file: "ptl-hash-of-id"},
	{"mis: fails on 1/n of the tapes", "control-mis", []string{
		"    known = {}", "    known = {}\n    if oracle.random(oracle.probe(id).id, 9) % (setting.n * setting.n) == 0:\n" +
			"        return None, 1 - right_bit(oracle, id)",
		"solver(", "def right_bit(oracle, id):\n    return oracle.solve(\"greedy\", id)[1]\n\nsolver("}},
	{"mis: remembers nothing, and asks every neighbour", "control-mis", []string{
		"if u not in known:", "if True:", "                    break\n", "", "(oracle.random(u), u)", "u"}},
	{"mis: has ranks of 53 bits", "control-mis", []string{"(oracle.random(u), u)", "oracle.random(u) / (1 << 64)"}},
	{"mis: cuts the recursion at 8 log n", "control-mis", []string{
		"if r < rank(u)", "if depth < 8 * math.log(setting.n + 1) and r < rank(u)"}},
	{"mis: lists n things", "control-mis", []string{"    known = {}", "    known = {}\n    spare = [0] * setting.n"}},
	{"two: takes n steps round a cycle", "control-two", []string{
		"while True", "for step in range(setting.n)", "if u == id", "if step == setting.n - 1"}},
}
