title: SolvePTL as a script
question: Does the script make the same probes as the solver in Go?
scripts: [ptl.star]
sweeps:
  - problem: ptl
    k: [1, 2]
    solver: [paper, scripted]
    n: {from: 2^20, to: 2^120, points: 8}
    trials: 4
