# A solver for consistent instances of Hierarchical-THC with two levels, which samples by a rule.
def solve(oracle, id, setting):
    gap = max(1, int(math.sqrt(setting.n) / (4 * math.log(setting.n + 2))))

    def exempt(v):
        u = v.id
        if v.kind == 1 or not (RULE):
            return False
        return v.right == None or solve(oracle, v.right, setting)[0] != "D"

    v = oracle.probe(id)
    if exempt(v):
        return "X", 0
    steps = 0
    while v.kind == 2 or steps <= 2 * math.isqrt(setting.n):
        if v.next == None or exempt(oracle.probe(v.next)):
            return "RB"[v.bit], v.bit
        if v.next == id:
            return "R", 0
        v, steps = oracle.probe(v.next), steps + 1
    return "D", 0

solver(problem = "thc", name = "mine", solve = solve)
