title: Irregular instances
question: Do the upper bounds hold where the trees are unbalanced and the sub-instances vary wildly in size?
see: The trials spread far wider than on the hard family, and no exponent passes the theory's by more than the bound's log factor adds.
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
