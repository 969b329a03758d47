# A threat to fight keeps the entrant out in a Nash equilibrium, but would not be carried out.
# Compare --all with --concept subgame-perfect.
kind: game-tree
title: Entry deterrence
players: [Entrant, Incumbent]
root:
  player: Entrant
  moves:
    stay out: [0, 4]
    enter:
      player: Incumbent
      moves:
        fight: [-1, 0]
        share: [2, 1]
