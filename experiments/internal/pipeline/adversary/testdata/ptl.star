# A correct solver for PTL, whose walk is steered by goes_left(oracle, v, setting).
def solve(oracle, id, setting):
    if not oracle.consistent(id):
        return None, 0
    symbol, path = None, []
    v = oracle.probe(id)
    while oracle.consistent(v.id):
        if v.left == None:
            path.append(v)
            break
        left = goes_left(oracle, v, setting)
        if v.id == id:
            if path:  # round a cycle
                left, path = not left, []
            symbol = "L" if left else "R"
        path.append(v)
        v = oracle.probe(v.left if left else v.right)
    bit = 0
    for v in path:
        bit ^= v.bit
        if v.next != None:
            bit ^= solve(oracle, v.next, setting)[1]
    return symbol, bit

def goes_left(oracle, v, setting):
    coin = lambda: oracle.random(v.id) % 2 == 0
    return RULE

# The distance to the nearest leaf, or limit if that is less.
def depth(oracle, id, limit):
    v = oracle.probe(id)
    if limit == 0 or v.left == None:
        return 0
    return 1 + min(depth(oracle, v.left, limit - 1), depth(oracle, v.right, limit - 1))

# The steps up to the root of a tree, or limit if that is less.
def height(oracle, v, limit):
    steps = 0
    while v.parent != None and steps < limit:
        v, steps = oracle.probe(v.parent), steps + 1
    return steps

def is_left_child(oracle, v):
    return v.parent != None and oracle.probe(v.parent).left == v.id

solver(problem = "ptl", name = "mine", solve = solve)
