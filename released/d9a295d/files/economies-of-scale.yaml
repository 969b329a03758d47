# Supply slopes down, so whichever region produces is the cheap one. Try --all: there are five equilibria,
# and --method lemke finds one at most.
kind: spatial-market
title: Economies of scale
regions:
  - {name: east, supply: {intercept: 20, slope: -0.2, capacity: 60}, demand: {intercept: 40, slope: -3}}
  - {name: west, supply: {intercept: 20, slope: -0.2, capacity: 60}, demand: {intercept: 40, slope: -3}}
routes:
  - {from: east, to: west, cost: 1}
  - {from: west, to: east, cost: 1}
