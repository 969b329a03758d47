# Lemke's method ends on a ray here. Try --method bilinear --trace, and --all.
kind: lcp
title: An indefinite LCP
M:
  - [-4, -3, 2, 0]
  - [-4, -5, -2, 2]
  - [4, 1, 5, -5]
  - [3, 4, -4, 2]
q: [-2, 2, 5, 5]
objective: [1, 1, 1, 1] # for --minimize objective or --maximize objective
