# A user's problem, maximal matching, and a correct solver: greedy in the order of the edges' ranks.
def solve(oracle, id, setting):
    known = {}

    def edges(u):
        found = []
        for w in oracle.probe(u).neighbors:
            oracle.probe(w)
            a, b = min(u, w), max(u, w)
            found.append((RULE, a, b))
        return sorted(found)

    def matched(edge):
        if edge not in known:
            known[edge] = True
            for other in sorted(edges(edge[1]) + edges(edge[2])):
                if other < edge and matched(other):
                    known[edge] = False
                    break
        return known[edge]

    for edge in edges(id):
        if matched(edge):
            return str(edge[1] + edge[2] - id), 1
    return None, 0

def check(graph, labels, id):
    partner = labels(id)[0]
    for w in graph.probe(id).neighbors:
        if partner == None and labels(w)[0] == None:
            return ["not-maximal"]
        if (partner == str(w)) != (labels(w)[0] == str(id)):
            return ["not-mutual"]
    return []

problem(name = "matching", check = check, theory = "log n")
solver(problem = "matching", name = "mine", solve = solve)
