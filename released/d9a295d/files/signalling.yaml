# A Bayesian game: chance draws the worker's type, which only the worker sees. Study costs the able 1 and others 4.
# The employer's two nodes after each signal share an infoset, since the employer sees the signal but not the type.
kind: game-tree
title: Job-market signalling
players: [Worker, Employer]
root:
  player: chance
  probabilities: [1/3, 2/3]
  moves:
    able:
      player: Worker
      moves:
        study: {player: Employer, infoset: degree, moves: {promote: [4, 3], keep: [1, 1]}}
        work: {player: Employer, infoset: no degree, moves: {promote: [5, 3], keep: [2, 1]}}
    ordinary:
      player: Worker
      moves:
        study: {player: Employer, infoset: degree, moves: {promote: [1, -1], keep: [-2, 1]}}
        work: {player: Employer, infoset: no degree, moves: {promote: [5, -1], keep: [2, 1]}}
