# A worker may shirk, and an employer may pay to inspect. No pure strategies are stable.
kind: bimatrix
title: Inspection game
players: [Worker, Employer]
strategies: [[work, shirk], [inspect, trust]]
A: [[2, 2], [0, 3]] # the worker's payoffs; rows are the worker's strategies
B: [[3, 4], [-1, -3]] # the employer's
