title: How often SolveHC fails
question: How often is a whole labeling invalid, as the sampling constant c and n vary?
see: The rate of invalid labelings falls to the promised 1/n at about c = 0.75, well before the paper's c = 4.
seed: 1
sweeps:
  # A top path of n^0.75 is too long to see the end of, so every vertex on it needs a sample.
  - problem: hc
    tree: 1/2
    family: {name: skewed, gamma: 0.75}
    solver: {name: lazy, sample: [0.125, 0.25, 0.5, 0.75, 1, 2, 4], budget: 1e6} # so that only sampling can fail
    queries: all
    n: [2^7, 2^8, 2^9, 2^10]
    trials: 2000
