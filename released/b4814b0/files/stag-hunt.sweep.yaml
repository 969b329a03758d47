model: stag-hunt.csv
grid:
  payoffs.stag.stag.1: {from: 0, to: 9, count: 32}
