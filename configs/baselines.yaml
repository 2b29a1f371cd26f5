title: Why randomness matters
question: What do correct but deterministic solvers cost, on the family built against each?
see: Each baseline grows as a higher power of n, where the randomised solver beside it keeps to the paper's bound.
seed: 1
sweeps:
  - &spine {problem: ptl, k: 1, family: caterpillar, n: {from: 2^10, to: 2^22, points: 7}, trials: 16}
  - {<<: *spine, solver: always-left, expect: n, trials: 4}
  - &perfect {problem: ptl, k: 1, family: hard, n: {from: 2^10, to: 2^22, points: 7}, trials: 4}
  - {<<: *perfect, solver: nearest-leaf, expect: n}
  # A top path of n^0.8 vertices, which never-exempt follows to its end.
  - &long {problem: hc, tree: 1/2, family: {name: skewed, gamma: 0.8}, n: {from: 2^16, to: 2^28, points: 24}, trials: 8}
  - {<<: *long, solver: never-exempt, expect: n^(4/5), trials: 1}
