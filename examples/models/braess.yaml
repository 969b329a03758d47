# Braess's paradox. Drivers take the quickest route, and the short cut makes every trip longer: 80 minutes, where
# --set parameters.free.west.east=100 gives 65.
kind: mcp
title: A short cut that slows everyone
sets:
  places: [suburb, west, east, city]
  roads: [[suburb, west], [suburb, east], [west, east], [west, city], [east, city]]
parameters:
  free: {values: {suburb: {east: 45}, west: {east: 0, city: 45}}, default: 0} # minutes on an empty road
  crowding: {values: {suburb: {west: 0.01}, east: {city: 0.01}}, default: 0} # further minutes for each car
  trips: {values: {suburb: 4000}, default: 0}
definitions:
  minutes: {for: {"(i, j)": roads}, value: "free[i, j] + crowding[i, j] * cars[i, j]"}
variables:
  cars: # use a road only if it lies on a quickest route
    for: {"(i, j)": roads}
    lower: 0
    complement: minutes[i, j] + (remaining[j] if j != 'city' else 0) - remaining[i]
  remaining: # minutes from here to the city; as many cars leave as arrive or start
    for: {n: places}
    if: n != 'city'
    complement: sum(cars[i, j] for (i, j) in roads if i = n) - sum(cars[i, j] for (i, j) in roads if j = n) - trips[n]
