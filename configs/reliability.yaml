title: How often HC's solver fails
question: The solver samples about c · ln n vertices of a path, where c is its option sample and the paper takes 4. For which c does it fail at most once in n runs?
see: The rate of invalid labelings should be above 1/n up to c = 0.5, and below it from c = 1 on.
seed: 1
sweeps:
  # A top path of n^0.75 is too long to see the end of, so every vertex on it needs a sample.
  - &long
    problem: hc
    tree: 1/2
    family: {name: skewed, gamma: 0.75}
    solver: {name: lazy, sample: [0.25, 0.5, 0.75, 1]}
    queries: all
    n: [2^8, 2^9]
    trials: 2000
  # Up to n = 680, c = 4 samples every vertex and cannot fail. To show a rate under 1/n takes 3.7 n trials.
  - {<<: *long, solver: {name: lazy, sample: [0.5, 1, 4]}, n: 2^10, trials: 3800}
