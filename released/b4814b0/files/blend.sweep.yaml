model: blend.qps
grid:
  constant: {from: 0, to: 1, count: 32}
