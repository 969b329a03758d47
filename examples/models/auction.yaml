# A city buys power from its own plants, and over a line from the hills. Each cost is what its owner bids.
kind: power-market
title: Bids in a power auction
competition: perfect
buses:
  - {name: hills, load: 40}
  - {name: city, load: 260}
lines:
  - {from: hills, to: city, reactance: 0.1, limit: 120}
generators:
  - {name: hydro, bus: hills, cost: 8, capacity: 300}
  - {name: ours, bus: city, cost: 20, capacity: 150}
  - {name: gas, bus: city, cost: 32, slope: 0.2, capacity: 80}
  - {name: peaker, bus: city, cost: 70, capacity: 200}
