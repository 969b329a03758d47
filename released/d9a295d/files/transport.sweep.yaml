model: transport.yaml
grid:
  parameters.freight: {from: 0.01, to: 0.32, count: 32}
