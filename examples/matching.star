# Maximal matching, as a new problem on ordinary graphs. A vertex's symbol is its
# partner's id, and its bit says whether it has one.

def check(graph, labels, id):
    symbol, bit = labels(id)
    neighbors = graph.probe(id).neighbors
    if bit != int(symbol != None):
        return ["bit-says-matched"]
    if symbol == None:
        return ["maximal"] if any([labels(u)[0] == None for u in neighbors]) else []
    mutual = [u for u in neighbors if str(u) == symbol and labels(u)[0] == str(id)]
    return [] if mutual else ["mutual"]

# Random greedy takes the edges in a random order, and keeps each one that touches
# none kept before. An edge is (rank, smaller end, larger end).
def greedy(oracle, id, setting):
    around, known = {}, {}  # both last for this query only

    def edges(u):
        if u not in around:
            ends = [(min(u, w), max(u, w)) for w in oracle.probe(u).neighbors]
            around[u] = sorted([(rank(a, b), a, b) for a, b in ends])
        return around[u]

    def rank(a, b):
        # Each end gives the edge a word of its own. VOLUME wants a probe first.
        port_a, port_b = oracle.probe(a).neighbors.index(b), oracle.probe(b).neighbors.index(a)
        return oracle.random(a, port_a) ^ oracle.random(b, port_b)

    def kept(edge):
        if edge not in known:
            known[edge] = first_kept([e for e in edges(edge[1]) + edges(edge[2]) if e < edge]) == None
        return known[edge]

    def first_kept(candidates):
        for edge in sorted(candidates):
            if kept(edge):
                return edge
        return None

    edge = first_kept(edges(id))
    if edge == None:
        return None, 0
    return str(edge[2] if edge[1] == id else edge[1]), 1

problem(name = "matching", check = check, theory = "log n", mean_probes = "constant",
        summary = "Pair up neighbours, so that no two unpaired vertices are neighbours.")
solver(problem = "matching", name = "greedy", solve = greedy)
