title: Irregular graphs
question: Do the paper's upper bounds hold on random graphs, whose trees are unbalanced and whose parts vary wildly in size?
see: The trials should scatter far more than on the hard instances, and no cost should outgrow its bound, log factor included.
seed: 1
sweeps:
  - problem: ptl
    k: [1, 2, 3, 4]
    family: random
    n: {from: 2^60, to: 2^120, points: 12}
    trials: 12
  - problem: hc
    tree: [1/4, 1/3, 2/5, 1/2, 3/5, 2/3, 3/4]
    family: random
    n: {probes: 1e6, points: 24, from: 2^16}
    trials: 12
