# Power costs us 20. What should we bid, and what does a stronger line leave of our profit?
title: A strategic bidder
model: ../models/auction.yaml
choose: [generators.ours.cost=20..100]
question: {goal: maximize, quantity: "({prices.city} - 20) * {dispatch.ours}"}
grid:
  lines.hills->city.limit: {from: 60, to: 260, step: 10}
outputs: [best, chosen, prices.city, dispatch.ours]
