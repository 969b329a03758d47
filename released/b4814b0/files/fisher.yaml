# Buyers spend their budgets on the goods that give them the most utility for their money.
kind: fisher-market
title: Sharing a cluster
buyers: [research, billing]
goods: [cores, memory, disks]
utilities: [[6, 3, 1], [2, 4, 4]] # per unit; rows are buyers
budgets: [70, 30]
supplies: [2, 1, 1]
