title: Rounds beside probes
question: How far from the queried vertex must a solver look (its rounds), and how does that compare with how many vertices it must read (its probes)?
see: For HC, the exponent of the rounds should only ever be 1, 1/2, 1/3 and so on, while that of the probes can be any fraction above it.
seed: 1
sweeps:
  # The rounds of the root are the same in every trial.
  - problem: hc
    tree: &trees [1/7, 1/6, 1/5, 1/4, 2/7, 1/3, 3/8, 2/5, 3/7, 1/2, 4/7, 3/5, 2/3, 5/7, 3/4, 4/5, 5/6, 6/7, 1,
      # Not compact: each has the value of a tree above, and takes fewer rounds.
      "(. ((. (. o)) ((. o) o)))", lemma:3/8, "((. (. (. o))) ((. (. o)) ((. o) o)))", "((. (. o)) ((. o) o))",
      "(((. (. o)) ((. o) o)) ((. o) o))", "(((. (. o)) ((. o) o)) (((. o) o) o))"]
    solver: local
    family: deep
    measure: rounds
    n: {probes: 5e4, points: 12}
    trials: 1
  - {problem: hc, tree: *trees, n: {probes: 4e6, points: 24}, trials: 3, queries: root}
  # The upper bound, on graphs that were not made for it. Here local probes most of the graph.
  - {problem: hc, tree: [1/2, 2/3], solver: local, family: [random, decoy], measure: rounds, n: {from: 2^12, to: 2^19, points: 12}, trials: 4}
  - {problem: ptl, k: [1, 2, 3], measure: rounds, n: {from: 2^30, to: 2^120, points: 12}, trials: 1}
  - {problem: leaf, measure: rounds, n: {from: 2^30, to: 2^120, points: 12}, trials: 1}
  - {problem: thc, k: [2, 3, 4], measure: rounds, n: {probes: 1e5, points: 12}, trials: 3}
