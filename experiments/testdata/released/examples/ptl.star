# SolvePTL, from Section 4.2 of the paper. It gives the labels and the probe
# counts of the built-in solver "paper".

def consistent(oracle, v):
    """What oracle.consistent(v.id) does, written out."""
    if not v.ports_valid or (v.left == None) != (v.right == None):
        return False
    for id, height in [(v.left, v.kind), (v.right, v.kind), (v.next, v.kind - 1)]:
        if id != None:
            child = oracle.probe(id)
            if child.parent != v.id or child.kind != height:
                return False
    return True

def walk_to_leaf(oracle, start):
    """Returns the first direction, and the consistent vertices on the way."""
    first, path, v = None, [], start
    while consistent(oracle, v):
        if v.left == None:
            return first, path + [v]
        right = oracle.random(v.id) % 2 == 1
        if v == start:
            if path:  # round a cycle; the other child cannot lead back
                right = not right
            first, path = "R" if right else "L", []
        path.append(v)
        v = oracle.probe(v.right if right else v.left)
    return first, path

def solve(oracle, id, setting):
    direction, path = walk_to_leaf(oracle, oracle.probe(id))
    bit = 0
    for v in path:
        bit ^= v.bit
        if v.next != None:
            bit ^= solve(oracle, v.next, setting)[1]
    return direction, bit

solver(problem = "ptl", name = "scripted", solve = solve)
