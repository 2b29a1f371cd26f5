title: Both theorems, at full length
question: Do the theorems hold for k up to 7, and for all 46 fractions with a denominator up to 12?
see: The fitted exponents are within 0.01 of val(T) for denominators up to 7, and within 0.02 for the rest.
seed: 1
sweeps:
  - problem: ptl
    k: [1, 2, 3, 4, 5, 6]
    n: {probes: 3e7, points: 10}
    trials: 4
  # Trees of depth 7 to 12. Shallower ones leave too much of the lower-order terms.
  - problem: ptl
    k: 7
    n: {from: 2^49, to: 2^84, points: 6}
    trials: 2
  - problem: hc
    tree: [1/7, 1/6, 1/5, 1/4, 2/7, 1/3, 2/5, 3/7, 1/2, 4/7, 3/5, 2/3, 5/7, 3/4, 4/5, 5/6, 6/7, 1]
    n: {probes: 2e8, points: 14}
    trials: 3
    tolerance: 0.01
  - problem: hc
    tree: [
      1/12, 1/11, 1/10, 1/9, 1/8, 2/11, 2/9, 3/11, 3/10, 4/11, 3/8, 5/12, 4/9, 5/11, 6/11, 5/9, 7/12, 5/8,
      7/11, 7/10, 8/11, 7/9, 9/11, 7/8, 8/9, 9/10, 10/11, 11/12]
    n: {probes: 2e8, points: 14}
    trials: 3
