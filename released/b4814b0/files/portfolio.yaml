# Markowitz: the least variance for an expected return of 8%, without short sales.
kind: qp
title: Markowitz portfolio
variables: [bonds, property, stocks]
Q: # twice the covariance of the returns, since the objective is ½ x·Qx
  - [0.005, 0.002, 0.001]
  - [0.002, 0.029, 0.018]
  - [0.001, 0.018, 0.080]
constraints:
  - {name: budget, coefficients: [1, 1, 1], equals: 1}
  - {name: return, coefficients: [0.03, 0.07, 0.11], min: 0.08}
lower: 0
upper: {stocks: 0.5}
