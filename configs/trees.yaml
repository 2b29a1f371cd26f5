title: One value, several trees
question: Does the cost depend on the tree, or only on its value?
see: Trees of one value share their exponent, and differ only by a constant factor.
seed: 1
sweeps:
  # For each value, the compact tree and the one that the paper builds.
  - problem: hc
    tree: [3/7, lemma:3/7, 3/5, lemma:3/5, 5/8, lemma:5/8]
    n: {probes: 2e6, points: 40, from: 2^20}
    trials: 2
