# Scarf's economy of 1960. Prices that follow excess demand circle its one equilibrium for ever.
kind: exchange-market
title: Scarf's unstable economy
weights: [[1, 1, 0], [0, 1, 1], [1, 0, 1]]
substitution: 0 # Leontief agents; 1 is Cobb–Douglas
endowments: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
