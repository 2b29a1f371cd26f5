title: HC's algorithm, exactly as printed
question: How much more does the algorithm as printed (the solver "paper") read than "lazy", which skips the work that is thrown away? And up to which n does it read most of the graph?
see: The solver "paper" should read the whole graph at small n, and then bend to run a power of log n above "lazy" and the lower bound.
seed: 1
sweeps:
  # Until a path is longer than 4 ln n, every vertex is sampled. No exponent can be read off here.
  - &small {problem: hc, tree: 1/2, solver: paper, queries: root, n: {from: 2^4, to: 2^12, points: 9}, trials: 16}
  - {<<: *small, tree: 1/3, n: {from: 2^6, to: 2^20, points: 8}}
  - {<<: *small, tree: 2/3, n: {from: 2^6, to: 2^18, points: 7}}
  - {<<: *small, tree: 1/4, n: {from: 2^8, to: 2^26, points: 10}}
  # From there on, up to one or two thousand million probes a query.
  - &large {problem: hc, tree: 1/2, solver: [paper, lazy], queries: root, n: {from: 2^16, to: 2^46, points: 11}, trials: 8}
  - {<<: *large, tree: 1/3, n: {from: 2^22, to: 2^49, points: 10}}
  - {<<: *large, tree: 2/3, n: {from: 2^20, to: 2^36, points: 9}}
  - {<<: *large, tree: 1/4, n: {from: 2^28, to: 2^42, points: 8}}
