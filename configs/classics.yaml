title: The older problems that the paper builds on
question: Do LeafColoring and Hierarchical-THC take log n and n^(1/k) probes? And does a solver that may probe any vertex ("informed") gain as much on PTL as on LeafColoring?
see: The solver "informed" should need a single probe for LeafColoring, but still log n for PTL.
seed: 1
sweeps:
  - {problem: leaf, n: &deep {from: 2^15, to: 2^120, points: 20}, trials: 3}
  - {problem: leaf, solver: informed, expect: constant, n: *deep}
  - {problem: ptl, k: 1, solver: [paper, informed], n: *deep}
  - {problem: thc, k: [1, 2, 3, 4], n: {probes: 4e6, points: 20}, trials: 3}
