# The leader's profit has two peaks: one where the follower runs at its capacity, and a higher one where it is held below it.
kind: cournot
title: A Stackelberg leader
demand: {quantity: 120, response: -1} # the quantity at each price
firms:
  - {name: incumbent, behaviour: leader, plants: [{cost: 12}]}
  - {name: entrant, plants: [{cost: 30, capacity: 19}]}
