title: Random greedy matching
question: What does a typical query cost, and what share of the vertices is matched?
see: The share with bit 1 tends to 1 − e^−2 = 0.8647 on a cycle, 0.9068 on the torus, and 7/8 and 8/9 for the degrees 3 and 4.
scripts: [matching.star]
sweeps:
  - problem: matching
    family: [cycle, torus, {name: regular, degree: [3, 4]}]
    measure: mean-probes
    queries: 500
    n: {from: 2^20, to: 2^120, points: 6}
    trials: 4
