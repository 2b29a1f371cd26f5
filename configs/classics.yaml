title: The problems that the paper stacks
question: Do LeafColoring and Hierarchical-THC cost log n and n^(1/k), and what does PTL add to LeafColoring?
see: Given far probes, informed finds the root's colour in LeafColoring with a single one, but still pays log n for the root's bit in PTL.
seed: 1
sweeps:
  - {problem: leaf, n: &deep {from: 2^15, to: 2^120, points: 20}, trials: 3}
  - {problem: leaf, solver: informed, expect: constant, n: *deep}
  - {problem: ptl, k: 1, solver: [paper, informed], n: *deep}
  - {problem: thc, k: [1, 2, 3, 4], n: {probes: 4e6, points: 20}, trials: 3}
