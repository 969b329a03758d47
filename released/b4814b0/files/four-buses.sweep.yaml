model: four-buses.m
grid:
  load-factor: {from: 0.2, to: 2.2, count: 32}
