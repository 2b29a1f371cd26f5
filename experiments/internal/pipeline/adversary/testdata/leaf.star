# A solver for LeafColoring on trees, whose walk is steered by a rule.
def solve(oracle, id, setting):
    if not oracle.consistent(id):
        return None, 0
    v = oracle.probe(id)
    while v.left != None and oracle.consistent(v.id):
        v = oracle.probe(v.left if RULE else v.right)
        if v.id == id:
            break
    return "RB"[v.bit], v.bit

solver(problem = "leaf", name = "mine", solve = solve)
