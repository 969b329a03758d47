# Shoven and Whalley's economy (1984): two goods made from labour and capital, a rich and a poor household, and a tax on
# capital in manufacturing, whose revenue is handed back. Try --set parameters.tax.manufacturing=0.
kind: mcp
title: A tax on capital
sets: {goods: [manufacturing, services], homes: [rich, poor]}
parameters:
  tax: {manufacturing: 0.5, services: 0}
  efficiency: {manufacturing: 1.5, services: 2}
  share: {manufacturing: 0.6, services: 0.7} # of labour
  s: {manufacturing: 2, services: 0.5} # substitution between labour and capital
  taste: {rich: {manufacturing: 0.5, services: 0.5}, poor: {manufacturing: 0.3, services: 0.7}}
  e: {rich: 1.5, poor: 0.75} # substitution between goods
  labour: {rich: 0, poor: 60}
  capital: {rich: 25, poor: 0}
  rebate: {rich: 0.4, poor: 0.6}
variables: # the wage is 1
  rent:
    lower: 0
    complement: sum(capital[h] for h in homes) - sum(used[g] for g in goods)
  price:
    for: {g: goods}
    lower: 0
    complement: >
      output[g] - sum(taste[h, g] * income[h] / (price[g]^e[h] * sum(taste[h, k] * price[k]^(1 - e[h]) for k in goods))
      for h in homes)
  output:
    for: {g: goods}
    lower: 0
    start: 10
    complement: >
      (share[g]^s[g] + (1 - share[g])^s[g] * ((1 + tax[g]) * rent)^(1 - s[g]))^(1 / (1 - s[g])) / efficiency[g] - price[g]
  used: # capital
    for: {g: goods}
    start: 10
    complement: used[g] - output[g] * efficiency[g]^(s[g] - 1) * ((1 - share[g]) * price[g] / ((1 + tax[g]) * rent))^s[g]
  income:
    for: {h: homes}
    start: 30
    complement: income[h] - labour[h] - rent * capital[h] - rebate[h] * sum(tax[g] * rent * used[g] for g in goods)
