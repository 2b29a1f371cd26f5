# A correct solver for MIS: greedy in the order of a rank.
def solve(oracle, id, setting):
    known = {}

    def rank(u):
        v = oracle.probe(u)
        return RULE, u

    def joins(u):
        if u not in known:
            known[u] = True
            for r, w in sorted([(rank(w), w) for w in oracle.probe(u).neighbors]):
                if r < rank(u) and joins(w):
                    known[u] = False
                    break
        return known[u]

    return None, int(joins(id))

solver(problem = "mis", name = "mine", solve = solve)
