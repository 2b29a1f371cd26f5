# A new implicit family for PTL with k = 1, with a planted bit: a Fibonacci tree.
# The tree of order d has subtrees of the orders d - 1 and d - 2, so its nearest
# leaf is half as deep as its farthest. Vertices are numbered in preorder.

SIZE = [1, 1]  # by order
while SIZE[-1] < 1 << 120:
    SIZE.append(1 + SIZE[-1] + SIZE[-2])

def children(id, order):
    return [(id + 1, order - 1), (id + 1 + SIZE[order - 1], order - 2)] if order > 1 else []

def build(setting, random):
    if setting.k != 1:
        fail("this family is for k = 1")
    top = max([order for order, size in enumerate(SIZE) if size <= setting.n])

    # Every vertex draws the bit that it must output. Siblings share theirs, so
    # all ways down from a vertex give the same XOR of inputs.
    def below(id):
        return random(id) % 2
    planted = random(1, 1) % 2

    def read(id):
        parent, at, order = None, 1, top
        while at != id:
            left, right = children(at, order)
            parent = at
            at, order = left if id < right[0] else right
        output = planted if parent == None else below(parent)
        if order <= 1:
            return vertex(parent = parent, bit = output)
        left, right = children(id, order)
        return vertex(parent = parent, left = left[0], right = right[0], bit = output ^ below(id))

    # Flipping the first unprobed vertex of every way down flips the root's bit.
    def twin(probed):
        flips, todo = [], [(1, top)]
        while todo:
            id, order = todo.pop()
            if not probed(id):
                flips.append(id)
            elif order <= 1:
                return None  # a whole way was probed, and that fixes the bit
            else:
                todo += children(id, order)
        return flips

    return instance(size = SIZE[top], read = read, bit = planted, lower_bound = top // 2 + 1, twin = twin)

family(problem = "ptl", name = "fibonacci", build = build, tight = True)
