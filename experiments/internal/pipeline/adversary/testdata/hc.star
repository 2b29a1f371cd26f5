# A correct solver for HC on the tree 1/2, which samples the vertices of the top path by a rule.
def bottom(oracle, id, setting):
    u, bit = id, 0
    for _ in range(2 * math.isqrt(setting.n) + 2):
        v = oracle.probe(u)
        u, bit = v.next, bit ^ v.bit
        if u == None or not oracle.consistent(u):
            return "U", bit
        if u == id:
            return "Cyc", 0
    return "D", 0

def solve(oracle, id, setting):
    if not oracle.consistent(id):
        return None, 0
    kind = oracle.probe(id).kind
    if kind != 1:
        return bottom(oracle, id, setting) if kind == 2 else ("X", 0)
    gap = max(1, int(math.sqrt(setting.n) / (4 * math.log(setting.n + 2))))
    u, bit = id, 0
    while True:
        v = oracle.probe(u)
        bit ^= v.bit
        if RULE:
            right = solve(oracle, v.right, setting) if v.right != None else ("X", 0)
            if right[0] != "D":
                return "X" if u == id else "U", bit ^ right[1]
        u = v.next
        if u == None or not oracle.consistent(u):
            return "U", bit
        if u == id:
            return "Cyc", 0

solver(problem = "hc", name = "mine", solve = solve)
