# What does a battery save, and what does its owner earn, as it grows?
title: What a battery is worth behind a congested line
model: ../models/battery.yaml
cases:
  a line twice as large: {lines.plain->town.limit: 222}
grid:
  storage.battery.energy: {from: 0, to: 160, step: 10}
outputs: [cost, storage.battery.earnings]
