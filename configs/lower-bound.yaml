title: The lower bounds, executed
question: How often is the root's bit right when a query must stop and guess after a budget of probes?
see: Under the lower bound no query's probes determine the bit, so a guess is right half the time; informed is always right at the bound, and the others once they can finish.
seed: 1
sweeps:
  - problem: ptl
    k: 3
    solver: [informed, paper]
    budget: [0.5x, 1x-1, 1x, 1.5x, 2x, 4x]
    n: 2^36
    trials: 400
  - problem: hc
    tree: [1/2, 2/3]
    solver: [informed, lazy, paper]
    budget: [0.5x, 1x-1, 1x, 1.02x, 1.1x, 8x, 64x, 128x]
    n: 2^20
    trials: 400
