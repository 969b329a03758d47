# Two producers sell gas in three cities as Cournot rivals. They share the pipelines, whose tolls ration the room.
kind: agents
title: Gas through shared pipelines
sets:
  producers: [offshore, onshore]
  cities: [coast, plain, hills]
  pipes: [[coast, plain], [plain, coast], [plain, hills], [hills, plain]]
parameters:
  field: {values: {offshore: {coast: 90}, onshore: {hills: 50}}, default: 0} # the most that can be lifted there
  cost: {offshore: 8, onshore: 14}
  choke: {coast: 100, plain: 110, hills: 80} # the price at which nobody buys
  room: {values: {coast: {plain: 30}}, default: 60}
definitions:
  price: {for: {c: cities}, value: "choke[c] - sum(sells[p, c] for p in producers)"}
agents:
  producer:
    for: {p: producers}
    variables:
      lifts: {for: {c: cities}, if: "field[p, c] > 0", lower: 0, upper: "field[p, c]"}
      sells: {for: {c: cities}, lower: 0}
      ships: {for: {"(i, j)": pipes}, lower: 0}
    maximize: >-
      sum(price[c] * sells[p, c] for c in cities) - cost[p] * sum(lifts[p, c] for c in cities if field[p, c] > 0)
      - 2 * sum(ships[p, i, j] for (i, j) in pipes)
    constraints:
      - name: worth # of one more unit of gas in a city
        for: {c: cities}
        holds: >-
          sells[p, c] + sum(ships[p, i, j] for (i, j) in pipes if i = c)
          = (lifts[p, c] if field[p, c] > 0 else 0) + sum(ships[p, i, j] for (i, j) in pipes if j = c)
shared:
  - name: toll
    for: {"(i, j)": pipes}
    holds: sum(ships[p, i, j] for p in producers) <= room[i, j]
