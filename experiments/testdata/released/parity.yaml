title: Suffix parity
sweeps:
  - {problem: parity, n: {from: 2^8, to: 2^16, points: 5}, trials: 4}
