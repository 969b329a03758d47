# Shoven and Whalley's economy (1984): two goods made from labour and capital, a rich and a poor household, and a tax on
# capital in manufacturing, whose revenue is handed back. Try --set parameters.tax.manufacturing=0.
kind: agents
title: A tax on capital
sets: {goods: [manufacturing, services], homes: [rich, poor]}
parameters:
  tax: {manufacturing: 0.5, services: 0}
  efficiency: {manufacturing: 1.5, services: 2}
  share: {manufacturing: 0.6, services: 0.7} # of labour
  s: {manufacturing: 2, services: 0.5} # substitution between labour and capital
  taste: {rich: {manufacturing: 0.5, services: 0.5}, poor: {manufacturing: 0.3, services: 0.7}}
  e: {rich: 1.5, poor: 0.75} # substitution between goods
  hours: {rich: 0, poor: 60}
  wealth: {rich: 25, poor: 0}
  rebate: {rich: 0.4, poor: 0.6}
definitions: # the wage is 1
  r: {for: {g: goods}, value: "1 - 1 / s[g]"}
  output:
    for: {g: goods}
    value: efficiency[g] * (share[g] * labour[g]^r[g] + (1 - share[g]) * capital[g]^r[g])^(1 / r[g])
  revenue: sum(tax[g] * rent * capital[g] for g in goods)
  income: {for: {h: homes}, value: "hours[h] + rent * wealth[h] + rebate[h] * revenue"}
agents:
  firm:
    for: {g: goods}
    variables: {labour: {lower: 0}, capital: {lower: 0}}
    maximize: price[g] * output[g] - labour[g] - (1 + tax[g]) * rent * capital[g]
  household:
    for: {h: homes}
    variables: {buys: {for: {g: goods}, lower: 0}}
    maximize: sum(taste[h, g]^(1 / e[h]) * buys[h, g]^(1 - 1 / e[h]) for g in goods)^(e[h] / (e[h] - 1))
    constraints: [{name: budget, holds: "sum(price[g] * buys[h, g] for g in goods) <= income[h]"}]
variables: # markets clear; that for labour then does too, by Walras's law
  price: {for: {g: goods}, lower: 0, complement: "output[g] - sum(buys[h, g] for h in homes)"}
  rent: {lower: 0, complement: "sum(wealth[h] for h in homes) - sum(capital[g] for g in goods)"}
