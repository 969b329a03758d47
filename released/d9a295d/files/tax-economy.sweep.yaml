model: tax-economy.yaml
grid:
  parameters.tax.manufacturing: {from: 0, to: 0.62, count: 32}
