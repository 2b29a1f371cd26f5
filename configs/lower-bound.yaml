title: The lower bounds, probe by probe
question: If a query is stopped after a budget of probes and must guess, how often is it right, below and above the paper's lower bound?
see: Under the lower bound, every solver should be right half the time. From the bound on, "informed" should always be right, and the others once their budget lets them finish.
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
