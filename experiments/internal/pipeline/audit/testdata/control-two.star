# Correct: counts the steps to the tail, or to a cycle's least identifier.
def solve(oracle, id, setting):
    u, parity, least = id, 0, (id, 0)
    while True:
        v = oracle.probe(u)
        if v.next == None:
            break
        u, parity = v.next, 1 - parity
        least = min(least, (u, parity))
        if u == id:
            parity = least[1]
            break
    return "RB"[parity], parity

solver(problem = "two-colouring", name = "mine", solve = solve)
