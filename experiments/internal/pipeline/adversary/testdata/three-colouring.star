# A correct three-colouring: greedy in the order of a rank.
def solve(oracle, id, setting):
    known = {}

    def rank(u):
        v = oracle.probe(u)
        return RULE, u

    def colour(u):
        if u not in known:
            taken = [colour(w) for w in oracle.probe(u).neighbors if rank(w) < rank(u)]
            known[u] = min([c for c in range(3) if c not in taken])
        return known[u]

    return "RBG"[colour(id)], int(colour(id) == 1)

solver(problem = "three-colouring", name = "mine", solve = solve)
