# Two friends would rather be together than apart, but differ on where.
kind: bimatrix
title: Battle of the sexes
players: [Row, Column]
strategies: [[opera, football], [opera, football]]
A: [[3, 0], [0, 2]] # Row's payoffs; rows are Row's strategies
B: [[2, 0], [0, 3]] # Column's payoffs, in the same layout
