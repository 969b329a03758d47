# Dantzig's transport model, as conditions on shipments, rents and prices. All are linear, so the answer is exact.
kind: mcp
title: Canneries and markets
sets: {plants: [seattle, san-diego], markets: [new-york, chicago, topeka]}
parameters:
  freight: 0.09
  capacity: {seattle: 350, san-diego: 600}
  need: {new-york: 325, chicago: 300, topeka: 275}
  distance: data/distances.csv
variables:
  ship:
    for: {p: plants, m: markets}
    lower: 0
    complement: rent[p] + freight * distance[p, m] - price[m]
  rent:
    for: {p: plants}
    lower: 0
    complement: capacity[p] - sum(ship[p, m] for m in markets)
  price:
    for: {m: markets}
    lower: 0
    complement: sum(ship[p, m] for p in plants) - need[m]
