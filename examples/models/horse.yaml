# Selten's horse. Cy cannot tell who moved down. Ann going down is a Nash equilibrium, but only because Bo would
# go on against his own interest. Try --all, and then --concept subgame-perfect.
kind: game-tree
title: Selten's horse
players: [Ann, Bo, Cy]
root:
  player: Ann
  moves:
    down: {player: Cy, infoset: unsure, moves: {left: [3, 2, 2], right: [0, 0, 0]}}
    across:
      player: Bo
      moves:
        down: {player: Cy, infoset: unsure, moves: {left: [4, 4, 0], right: [0, 0, 1]}}
        across: [1, 1, 1]
