title: The paper's two theorems
question: Does PTL^k cost log^k n probes, and HC^T cost n^val(T), on the paper's own hard instances, and no more on the costliest that a search finds?
see: Whether every fitted exponent lies on the diagonal, and every curve runs just above its exact lower bound.
seed: 1
sweeps:
  # The root's count on these instances is the same in every trial.
  - problem: ptl
    k: [1, 2, 3, 4, 5, 6]
    n: {probes: 1e7, points: 10}
    trials: 1
  # Every fraction in (0, 1] with a denominator up to 7. Whole path lengths move a size more than its
  # trials do, so the sizes are many. They start near the square root of the largest.
  - &hc {problem: hc, tree: [1/7, 1/6, 1/5], n: {probes: 5e6, points: 40, from: 2^56}, trials: 2}
  - {<<: *hc, tree: [1/4, 2/7, 1/3], n: {probes: 5e6, points: 40, from: 2^36}}
  - {<<: *hc, tree: [2/5, 3/7, 1/2], n: {probes: 5e6, points: 40, from: 2^24}}
  - {<<: *hc, tree: [4/7, 3/5, 2/3], n: {probes: 5e6, points: 40, from: 2^18}}
  - {<<: *hc, tree: [5/7, 3/4, 4/5, 5/6, 6/7, 1], n: {probes: 5e6, points: 40, from: 2^14}}
  # The upper bounds, on the costliest instances that a search finds. These are the cases in which
  # a solver that reads the whole graph is refuted by n = 2^20; worst-case goes further.
  - problem: ptl
    k: [1, 2, 3]
    family: &worst {name: worst, probes: 2e6}
    trials: 2
    # Theorem 1 with its constant, which docs/paper.md derives. It needs no slope.
    upper_bound: 2 * choose(log2(n) + k, k) + 22
  - {problem: hc, tree: 1/2, family: *worst, trials: 4}
