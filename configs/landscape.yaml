title: The landscape, from 1 to n
question: Is there a problem at each known complexity, from a constant number of probes up to n?
see: Each problem's cost should grow as its class does. The two lowest should stay level, since no fit can tell log* n from a constant.
seed: 1
sweeps:
  # A typical query takes a constant number of probes.
  - problem: mis
    family: [cycle, {name: regular, degree: [3, 4]}, torus]
    measure: mean-probes
    expect: 1
    queries: 5000
    n: &wide [2^10, 2^14, 2^20, 2^30, 2^44, 2^66, 2^100]
    trials: 4
  # The costliest of n queries does grow, though too rarely for a sample to meet it.
  - {problem: mis, family: {name: regular, degree: 3}, queries: tail, n: {from: 2^8, to: 2^40, points: 6}, trials: 2}
  - {problem: three-colouring, family: cycle, n: *wide, trials: 4}
  - {problem: ptl, k: [1, 2, 3], n: {from: 2^30, to: 2^120, points: 7}, trials: 2}
  - {problem: hc, tree: [1/4, 1/3, 1/2, 2/3], n: {probes: 1e6, points: 10}, trials: 8}
  - {problem: two-colouring, family: path, n: {from: 2^8, to: 2^17, points: 7}, trials: 2}
