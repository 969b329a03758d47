# A guard commits to a rota, which a smuggler watches before choosing a route.
kind: bimatrix
title: A patrol that is watched
concept: stackelberg
players: [Guard, Smuggler]
strategies: [[port, pass], [port, pass]]
A: [[2, -1], [-6, 3]]
B: [[-3, 1], [4, -2]]
