title: Why randomness matters
question: How many vertices does a correct but deterministic solver read on the graphs built against it, beside the paper's randomised solver?
see: In each panel, the deterministic solver should climb far more steeply than the randomised one.
seed: 1
sweeps:
  # The walk's few probes here are too noisy for a slope, so they are held against the bound's formula.
  - problem: ptl
    k: 1
    family: caterpillar
    n: &sizes {from: 2^10, to: 2^22, points: 7}
    trials: 16
    upper_bound: 2 * choose(log2(n) + k, k) + 22
  - {problem: ptl, k: 1, family: caterpillar, solver: always-left, n: *sizes, expect: n, trials: 4}
  - &perfect {problem: ptl, k: 1, family: hard, n: *sizes, trials: 4}
  - {<<: *perfect, solver: nearest-leaf, expect: n}
  # A top path of n^0.8 vertices, which never-exempt follows to its end.
  - &long {problem: hc, tree: 1/2, family: {name: skewed, gamma: 0.8}, n: {from: 2^16, to: 2^28, points: 24}, trials: 8}
  - {<<: *long, solver: never-exempt, expect: n^(4/5), trials: 1}
