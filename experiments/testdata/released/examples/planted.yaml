title: A planted bit in a Fibonacci tree
question: Is the root's bit a coin toss below the lower bound, and how soon above it does the solver finish?
scripts: [planted.star]
sweeps:
  - problem: ptl
    k: 1
    family: fibonacci
    n: {from: 2^20, to: 2^120, points: 8}
  - problem: ptl
    k: 1
    family: fibonacci
    n: 2^20
    budget: [1x-1, 2x, 3x, 4x]
    trials: 100
