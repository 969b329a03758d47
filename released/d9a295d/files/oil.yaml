# Demand of constant elasticity, and marginal costs that bend upwards.
kind: cournot
title: Three producers and a fringe
demand: {elasticity: -0.8, price: 60, quantity: 100}
firms:
  - {name: desert, plants: [{cost: 8, slope: 0.01, power: 2}]}
  - {name: tundra, plants: [{cost: 18, slope: 0.1, power: 1.5}]}
  - {name: offshore, plants: [{cost: 30, slope: 0.4, capacity: 15}]}
  - {name: fringe, behaviour: price-taker, plants: [{cost: 40, slope: 4, power: 1/2}]}
