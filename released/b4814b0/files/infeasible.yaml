kind: qp
c: [1, 1]
lower: 0
constraints: [{coefficients: [1, 1], max: -1}]
