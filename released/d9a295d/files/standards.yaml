# Three firms each choose one standard, and gain from every partner that uses it too. Each has a favourite.
kind: polymatrix
title: Choosing a standard
players: [north, centre, south]
strategies: [[old, new], [old, new], [old, new]]
games: # rows are the strategies of the first one named
  - {players: [north, centre], A: [[3, 0], [0, 2]], B: [[2, 0], [0, 2]]}
  - {players: [centre, south], A: [[1, 0], [0, 2]], B: [[1, 0], [0, 4]]}
