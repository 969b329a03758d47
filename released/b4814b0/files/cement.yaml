# Two strategic firms and a competitive fringe share a cap on emissions.
kind: cournot
title: Cement under an emissions cap
demand: {intercept: 100, slope: -1}
caps:
  - {name: co2, limit: 40}
firms:
  - name: large
    plants:
      - {cost: 10, slope: 0.2, capacity: 20, uses: {co2: 1}} # marginal cost = 10 + 0.2 × output
      - {cost: 20, uses: {co2: 0.5}}
  - name: small
    plants: [{cost: 15, slope: 0.4, uses: {co2: 0.8}}]
  - name: fringe
    behaviour: price-taker
    plants: [{cost: 25, slope: 1, capacity: 10, uses: {co2: 1}}]
