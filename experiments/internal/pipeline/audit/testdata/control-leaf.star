# Correct: the random walk.
def solve(oracle, id, setting):
    if not oracle.consistent(id):
        return None, 0
    v, steps = oracle.probe(id), 0
    while oracle.consistent(v.id) and v.left != None:
        left = oracle.random(v.id) % 2 == 0
        if v.id == id and steps > 0:  # round a cycle
            left = not left
        v, steps = oracle.probe(v.left if left else v.right), steps + 1
    return "B" if v.bit else "R", v.bit

solver(problem = "leaf", name = "mine", solve = solve)
