# A solver for PTL, in Starlark, which reads as Python. Change it and run again:
# only its own trials are redone. docs/scripts.md lists all that a script can use.

def solve(oracle, id, setting):
    """Answers one query with a symbol and a bit. None is the paper's ⊥."""
    if not oracle.consistent(id):
        return None, 0

    # Walk to a leaf. All queries see the same oracle.random, so their walks agree.
    symbol, path = None, []
    v = oracle.probe(id)
    while oracle.consistent(v.id):
        if v.left == None:
            path.append(v)
            break
        left = oracle.random(v.id) < setting.options["left"] * (1 << 64)
        if v.id == id:
            if path:  # round a cycle: start again, the other way
                left, path = not left, []
            symbol = "L" if left else "R"
        path.append(v)
        v = oracle.probe(v.left if left else v.right)

    # XOR the inputs on the way, and the outputs of the instances that hang from it.
    bit = 0
    for v in path:
        bit ^= v.bit
        if v.next != None:
            bit ^= solve(oracle, v.next, setting)[1]
    return symbol, bit

# "left" is the chance of a step to the left: by default 0.5, and from 0 to 1.
solver(problem = "ptl", name = "mine", solve = solve, options = {"left": (0.5, 0, 1)})
