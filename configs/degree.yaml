title: The cost of a maximal independent set, against the degree
question: Each solver counts its recursive calls. Does stopping at the first neighbour in the set keep their mean to 1 + degree/2, where asking every earlier neighbour costs exponentially?
see: The calls of greedy should lie on Yoshida, Yamamoto and Ito's bound, and those of every-neighbour should leave it far behind.
seed: 1
sweeps:
  # Both solvers count their own recursive calls, the first included.
  - &greedy
    problem: mis
    solver: greedy
    family: {name: regular, degree: [3, 4, 6, 8, 12, 16, 24, 32]}
    against: degree
    n: 2^40
    measure: mean-count
    queries: 1000
    trials: 4
    upper_bound: 1 + degree/2
  - problem: mis
    solver: every-neighbour
    family: {name: regular, degree: [3, 4, 5, 6, 7, 8, 9, 10]}
    against: degree
    n: 2^40
    measure: mean-count
    queries: 250
    trials: 4
    expect: exponential
  # Each call reads its vertex and every neighbour, so the probes are about degree²/2.
  - {<<: *greedy, measure: mean-probes, upper_bound: (1 + degree/2) * (1 + degree)}
