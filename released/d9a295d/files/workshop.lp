\ A workshop makes chairs and tables. The more tables it sells, the less each one fetches.
Maximize
 profit: 30 chairs + 90 tables - [ 2 tables ^ 2 ] / 2
Subject To
 wood: 2 chairs + 5 tables <= 200
 hours: 3 chairs + 2 tables <= 180
Bounds
 tables <= 30
End
