# There is no money: agents sell what they own to buy what they like.
kind: exchange-market
title: Barter
agents: [baker, brewer, weaver]
goods: [bread, beer, cloth]
utilities: [[1, 3, 2], [2, 1, 4], [5, 2, 1]] # per unit; rows are agents
endowments: [[4, 0, 0], [0, 2, 0], [0, 0, 1]]
