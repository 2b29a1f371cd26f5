title: A first look at both theorems
question: Do the solvers' probe counts grow as log^k n for PTL and as n^val(T) for HC?
see: Whether each interval holds the theory's exponent, and no count is under the lower bound.
seed: 1
sweeps:
  - problem: ptl
    k: [1, 2, 3]
    n: {probes: 1e5, points: 8}
    trials: 2
  - problem: hc
    tree: [1/3, 1/2, 2/3]
    n: {probes: 3e5, points: 20}
    trials: 3
