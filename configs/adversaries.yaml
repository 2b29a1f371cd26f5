title: Graphs built to slow the solvers down
question: Can a family of graphs that is built against a solver push its probes past the paper's upper bound?
see: On every family, the probes divided by the bound should level off or fall. On the family skewed, the lower bound should be largest where gamma is the tree's own β.
seed: 1
sweeps:
  - problem: hc
    tree: 1/2
    family: [hard, decoy, lopsided, cyclic, corrupted]
    n: {from: 2^20, to: 2^32, points: 16}
    trials: 4
  # Up to 2^24 or so, these read a tenth of the graph.
  - problem: hc
    tree: 2/3
    family: [hard, decoy, lopsided, cyclic, corrupted]
    n: {from: 2^20, to: 2^28, points: 20}
    trials: 2
  - problem: hc
    tree: 1/2
    family: {name: skewed, gamma: [0.2, 0.3, 0.4, 1/2, 0.6, 0.7, 0.8]}
    n: {from: 2^20, to: 2^32, points: 7}
    queries: root
    trials: 64 # with a short top path, a rare sample makes up most of the mean
  - problem: hc
    tree: 2/3
    family: {name: skewed, gamma: [0.1, 0.2, 1/3, 0.45, 0.6, 0.8]}
    n: {from: 2^18, to: 2^29, points: 16}
    queries: root
    trials: 6
  - problem: ptl
    k: 2
    family: [hard, caterpillar, cyclic, corrupted]
    n: {from: 2^40, to: 2^120, points: 12}
    trials: 16
