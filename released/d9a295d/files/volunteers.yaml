# One of three neighbours must call the fire brigade, which costs 1. A fire that nobody reports costs each of them 4.
# In the symmetric equilibrium each waits with probability 1/2.
kind: strategic
title: The volunteer's dilemma
players: [Ada, Ben, Cy]
strategies: [[call, wait], [call, wait], [call, wait]]
payoffs: # by Ada's strategy, then Ben's, then Cy's
  - - [[-1, -1, -1], [-1, -1, 0]]
    - [[-1, 0, -1], [-1, 0, 0]]
  - - [[0, -1, -1], [0, -1, 0]]
    - [[0, 0, -1], [-4, -4, -4]]
