# A regulator sets a subsidy for clean power, and a utility then meets the load at least cost.
# The regulator weighs coal's damage against a charge on each unit of the subsidy's rate.
kind: bilevel
title: A subsidy for clean power
leader:
  variables: {subsidy: {lower: 0, upper: 60}}
  minimize: 30 * coal + 40 * subsidy
follower:
  variables:
    coal: {lower: 0}
    wind: {lower: 0, upper: 40}
    solar: {lower: 0}
  minimize: 20 * coal + (35 - subsidy) * wind + (25 - subsidy) * solar + solar^2 / 2
  constraints: [coal + wind + solar = 100]
