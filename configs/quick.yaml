title: A first look at both theorems
question: Do the solvers of PTL and HC need as many probes as the paper proves, log^k n and n^val(T), on its own hard instances?
see: Each fitted exponent should lie on the diagonal, where it equals the theory's.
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
