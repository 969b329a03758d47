# Cross effects that are not symmetric, and an ad valorem tariff: no welfare function has this equilibrium.
kind: spatial-market
title: Wheat and maize under trade policy
goods: [wheat, maize]
regions:
  - name: home
    supply: {wheat: {intercept: 20, slope: 1}, maize: {intercept: 5, slope: 1}}
    demand:
      wheat: {intercept: 70, slope: -1, cross: {maize: -0.2}} # each unit of maize lowers wheat's price by 0.2
      maize: {intercept: 50, slope: -1, cross: {wheat: -0.5}}
  - name: abroad
    supply: {wheat: {intercept: 4, slope: 0.5}, maize: {intercept: 25, slope: 1}}
    demand: {wheat: {intercept: 40, slope: -1}, maize: {intercept: 60, slope: -1}}
routes:
  - {from: abroad, to: home, good: wheat, cost: 2, ad-valorem: 0.25}
  - {from: home, to: abroad, good: maize, cost: 2, tariff: 1}
quotas:
  - {name: maize imports, to: abroad, goods: maize, limit: 5}
