# A cheap and a dear firm on a triangle. The weak line between them splits the prices.
kind: power-market
title: Three buses under Cournot competition
competition: cournot # or perfect
buses:
  - {name: hills, demand: {intercept: 60, slope: -0.2}}
  - {name: city, demand: {intercept: 100, slope: -0.1}}
  - {name: port, load: 50, demand: {intercept: 80, slope: -0.2}}
lines:
  - {from: hills, to: city, reactance: 0.1, limit: 100}
  - {from: city, to: port, reactance: 0.1}
  - {from: hills, to: port, reactance: 0.1}
generators:
  - {name: hydro, bus: hills, firm: upland, cost: 10}
  - {name: gas, bus: city, firm: metro, cost: 35, slope: 0.02, capacity: 600}
