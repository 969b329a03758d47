# Ramsey's model of growth. The economy starts with a quarter of its steady stock of capital, and must end with all of it.
kind: mcp
title: Saving towards a steady state
sets: {years: 2025..2124}
parameters: {alpha: 0.33, patience: 0.96, wear: 0.08}
definitions:
  steady: (alpha / (1 / patience - 1 + wear))^(1 / (1 - alpha))
  output: {for: {t: years}, value: "capital[t]^alpha"}
  interest: {for: {t: years}, value: "alpha * output[t] / capital[t] - wear"}
variables:
  capital: # is inherited at first, and then follows Euler's equation for logarithmic utility
    for: {t: years}
    lower: 0
    start: steady
    complement: >-
      capital[t] - steady / 4 if t = first(years)
      else consumption[t] - patience * (1 + interest[t]) * consumption[t-1]
  consumption: # is what is not saved
    for: {t: years}
    lower: 0
    complement: consumption[t] + (capital[t+1] if t < last(years) else steady) - output[t] - (1 - wear) * capital[t]
