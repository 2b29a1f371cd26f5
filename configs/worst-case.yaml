title: The upper bounds, at the worst case
question: Do both upper bounds hold on the costliest instances that a search finds, and is the power of HC's log factor the depth of T, or only its most right turns?
see: No bound is refuted. These sizes cannot test k above 5, nor 3/4, 1/5, 3/5, 4/5, the sixths and the sevenths, where the worst query reads much of the graph or a level samples every vertex. At the value 1, the bound cannot fail.
seed: 1
caps: {memory: 3GiB}
sweeps:
  # The costliest family, graded, nears its constant k^k/k! only beyond 2^120. So from k = 2 on the
  # slope stays above k: these rows can refute a further log or two, and cannot confirm the bound. At
  # k = 6 its slope passes 7 at the sizes within reach, so that they could do neither.
  - &ptl {problem: ptl, k: [1, 2, 3], family: worst, n: {from: 2^60, to: 2^120, points: 8}, trials: 4}
  # From here on the root alone is asked, which buys larger sizes.
  - &tall {<<: *ptl, k: 4, queries: root, trials: 2}
  - {<<: *tall, k: 5, n: {from: 2^55, to: 2^100, points: 7}}

  # A tree needs paths longer than 4 ln n at every level, and four sizes at which the worst query
  # reads under a tenth of the graph. On the first three, depth and right turns are equal.
  - &hc {problem: hc, tree: 1/2, family: worst, queries: root, n: {from: 2^20, to: 2^42, points: 12}, trials: 6}
  - {<<: *hc, tree: 1/3, n: {from: 2^22, to: 2^44, points: 12}}
  - {<<: *hc, tree: 1/4, n: {from: 2^27, to: 2^39, points: 9}, trials: 4}
  # Depth 2, and one right turn.
  - {<<: *hc, tree: 2/3, n: {from: 2^20, to: 2^35, points: 12}, trials: 10}
  # Depth 3, and two right turns. The second tree has the value 1/2.
  - {<<: *hc, tree: 2/5, n: {from: 2^33, to: 2^42, points: 8}, trials: 12}
  - {<<: *hc, tree: ((. (. o)) ((. o) o)), n: {from: 2^26, to: 2^35, points: 10}, trials: 8}
