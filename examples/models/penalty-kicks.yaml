# The kicker scores more often on the left. The counts are made up: they are what an experiment might record.
# Lambda is fitted to them. Try --report, or --concept nash.
kind: bimatrix
title: Penalty kicks
concept: logit
players: [Kicker, Keeper]
strategies: [[left, right], [left, right]]
A: [[0.6, 0.95], [0.9, 0.3]] # the chance of a goal
zero-sum: true
observed: data/penalty-kicks.csv
