# A user's problem that any labeling solves, and a solver that walks along a path up to a mark.
def solve(oracle, id, setting):
    v = oracle.probe(id)
    while v.next != None and v.next != id:
        w = oracle.probe(v.next)
        if RULE:
            break
        v = w
    return None, 0

problem(name = "marks", check = lambda graph, labels, id: [], theory = "log n")
solver(problem = "marks", name = "mine", solve = solve)
