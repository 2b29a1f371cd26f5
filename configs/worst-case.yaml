title: The upper bounds, at the worst case
question: Do both upper bounds hold on the costliest instances that a search finds, and does HC's cost reach its log factor?
see: No bound should be refuted. PTL's slopes lie above k at every size within reach, so it is judged by its formula. At the value 1/4, three log factors keep the slope too steep to confirm the bound at any size that can be run.
seed: 1
caps: {memory: 3GiB}
sweeps:
  # Theorem 1 with its constant, which docs/paper.md derives. The costliest family, graded, has a slope
  # above k at every size up to 2^120, so only a formula can confirm the bound.
  - &ptl
    problem: ptl
    k: [1, 2, 3]
    family: worst
    n: {from: 2^15, to: 2^120, points: 8}
    trials: 4
    upper_bound: 2 * choose(log2(n) + k, k) + 22
  # From here on the root alone is asked, which buys larger sizes.
  - &tall {<<: *ptl, k: 4, queries: root, trials: 2}
  - {<<: *tall, k: 5, n: {from: 2^20, to: 2^80, points: 7}}
  - {<<: *tall, k: 6, n: {from: 2^20, to: 2^60, points: 6}}

  # A tree needs paths longer than 4 ln n at every level, four sizes at which the bound is well under n,
  # and sizes at which its log factors add under 0.1 to the slope. The values 3/4, 1/5, 3/5, 4/5, the
  # sixths and the sevenths have no such sizes within reach. At the value 1, the bound cannot fail.
  - &hc {problem: hc, tree: 1/2, family: worst, queries: root, n: {from: 2^20, to: 2^36, points: 12}, trials: 6}
  - {<<: *hc, tree: 1/3, n: {from: 2^28, to: 2^44, points: 17}, trials: 6}
  - {<<: *hc, tree: 1/4, n: {from: 2^29, to: 2^36, points: 6}, trials: 2}
  # These two have fewer right turns than levels: one of two, and two of three.
  - {<<: *hc, tree: 2/3, n: {from: 2^20, to: 2^32, points: 13}}
  - {<<: *hc, tree: 2/5, n: {from: 2^33, to: 2^42, points: 8}, trials: 5}
