title: One value, several trees
question: Several trees T have the same value val(T). Does the cost of HC depend on the tree, or only on that value?
see: Trees of one value should share their exponent, and differ only by a constant factor.
seed: 1
sweeps:
  # For each value, the compact tree and the one that the paper builds.
  - problem: hc
    tree: [3/7, lemma:3/7, 3/5, lemma:3/5, 5/8, lemma:5/8]
    n: {probes: 2e6, points: 40, from: 2^20}
    trials: 2
