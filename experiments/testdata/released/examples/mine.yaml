# An experiment on the solver in the script. Remove a leading # to use a line.

title: My solver
question: Does it need as many probes as the paper's?
scripts: ["mine.star"]

sweeps:
  - problem: ptl
    k: 2
    solver: [paper, mine]             # or with options: {name: mine, left: [0.5, 0.9]}
    n: {from: 2^20, to: 2^100, points: 8}
    trials: 4
    # expect: log^3 n                 # a conjecture to test in place of the theory

  # To check every label on small irregular instances, and get a counterexample if one is wrong:
  # - {problem: ptl, k: 2, solver: mine, family: [random, cyclic, corrupted], n: 200, queries: all}
