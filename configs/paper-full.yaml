title: Both theorems, at full length
question: Does PTL take log^k n probes for k up to 8, and HC n^val(T) for all 46 fractions val(T) with a denominator up to 12?
see: Each fitted exponent should lie on the diagonal, with an interval that holds no other fraction.
seed: 1
caps: {memory: 7GiB} # for the largest query at k = 8
sweeps:
  - problem: ptl
    k: [1, 2, 3, 4, 5, 6]
    n: {probes: 3e7, points: 16}
    trials: 2
  # Trees of depth 7 and more. Shallower ones leave too much of the lower-order terms.
  - {problem: ptl, k: 7, n: {from: 2^49, to: 2^98, points: 8}, trials: 1}
  - {problem: ptl, k: 8, n: {from: 2^56, to: 2^96, points: 6}, trials: 1}
  # Many sizes, from about the square root of the largest.
  - &small {problem: hc, tree: [1/7, 1/6, 1/5, 1/4], n: {probes: 1e8, points: 48, from: 2^56}, trials: 2, tolerance: 0.01}
  - {<<: *small, tree: [2/7, 1/3, 2/5, 3/7], n: {probes: 1e8, points: 48, from: 2^36}}
  - {<<: *small, tree: [1/2, 4/7, 3/5, 2/3], n: {probes: 1e8, points: 48, from: 2^23}}
  - {<<: *small, tree: [5/7, 3/4, 4/5, 5/6, 6/7, 1], n: {probes: 1e8, points: 48, from: 2^16}}
  - &large {problem: hc, tree: [1/12, 1/11, 1/10, 1/9, 1/8, 2/11, 2/9], n: {probes: 1e8, points: 48, from: 2^64}, trials: 2}
  - {<<: *large, tree: [3/11, 3/10, 4/11, 3/8, 5/12, 4/9, 5/11], n: {probes: 1e8, points: 48, from: 2^36}}
  - {<<: *large, tree: [6/11, 5/9, 7/12, 5/8, 7/11, 7/10, 8/11], n: {probes: 1e8, points: 48, from: 2^22}}
  - {<<: *large, tree: [7/9, 9/11, 7/8, 8/9, 9/10, 10/11, 11/12], n: {probes: 1e8, points: 48, from: 2^17}}
