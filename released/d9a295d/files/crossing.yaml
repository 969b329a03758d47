# Two drivers meet at a crossing. A signal that each would obey does better in sum than any Nash equilibrium.
kind: bimatrix
title: A signal at a crossing
concept: correlated # or nash, or stackelberg
players: [Eastbound, Northbound]
strategies: [[go, yield], [go, yield]]
payoffs: [[[0, 0], [8, 3]], [[3, 8], [7, 7]]]
