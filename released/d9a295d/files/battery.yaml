# Cheap power reaches the town through one line. In the evening the line is full, and dear plants set the town's price.
kind: power-schedule
title: A battery behind a congested line
periods: 24
buses:
  - {name: plain}
  - {name: town, load: data/day.csv} # the column headed "town"
lines:
  - {from: plain, to: town, reactance: 0.1, limit: 111}
generators:
  - {name: solar, bus: plain, cost: 0, capacity: data/day.csv}
  - {name: coal, bus: plain, cost: 22, slope: 0.05, capacity: 200, ramp-up: 45, ramp-down: 45}
  - {name: gas, bus: town, cost: 60, slope: 1, capacity: 80}
storage:
  - {name: battery, bus: town, energy: 60, power: 35, efficiency: 0.9}
