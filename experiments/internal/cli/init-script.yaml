# An experiment on the solver in the script. It asks three things.
#
# 1. Is the solver correct? Every run first checks its labels on small instances of
#    every family, and stops at a counterexample. That needs no key.

title: My solver
question: Is it correct, and does it keep to log² n probes on every instance?
scripts: [SCRIPT]

sweeps:
  # 2. What does it cost on the paper's hard instances, beside the paper's solver?
  - problem: ptl
    k: 2
    solver: [paper, mine]             # or with options: {name: mine, left: [0.5, 0.9]}
    family: hard
    n: {from: 2^20, to: 2^100, points: 8}
    trials: 4
    # expect: log^3 n                 # remove the first # to test this in place of the theory

  # 3. What does it cost on the worst instances that a search can find or build against it?
  - problem: ptl
    k: 2
    solver: mine
    family: {name: worst, probes: 2e5}   # more probes search harder
    n: {from: 2^20, to: 2^60, points: 6}
    trials: 2
    # The bound that is proved for the paper's solver. Without it, only the growth is judged.
    upper_bound: 2 * choose(log2(n) + k, k) + 22
