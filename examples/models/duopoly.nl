g3 1 1 0	# two firms with costs of 2 and 3 face the price 100 / sqrt(x1 + x2); the first can make 400
 2 2 0 0 0	# variables, constraints, objectives, ranges, equations
 2 0 0 2 1 0	# nonlinear constraints and objectives; pairs: linear, nonlinear, with two bounds, with a nonzero bound
 0 0	# network constraints
 2 0 0	# nonlinear variables
 0 0 0 1	# network variables, functions, byte order, flags
 0 0 0 0 0	# integer variables
 4 0	# entries of the Jacobian and the gradient
 0 0	# longest names
 0 1 0 0 0	# defined variables
V2 2 0	# the total output
0 1
1 1
n0
C0	# cost less marginal revenue
o0
n2
o2
o1
o2
n50
v0
o2
n100
v2
o5
v2
n-1.5
C1	# cost less marginal revenue
o0
n3
o2
o1
o2
n50
v1
o2
n100
v2
o5
v2
n-1.5
x2
0 100
1 100
r
5 3 1
5 1 2
b
0 0 400
2 0
k1
2
J0 2
0 0
1 0
J1 2
0 0
1 0
