model: battery.yaml
grid:
  storage.battery.energy: {from: 0, to: 150, count: 16}
outputs: [cost, storage.battery.earnings]
