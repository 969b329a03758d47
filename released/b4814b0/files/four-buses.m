function mpc = four_buses
% A ring of four buses, with a polynomial and a piecewise-linear cost.
mpc.version = '2';
mpc.baseMVA = 100;

%  bus type Pd  Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
   1   3    0   0  0  0  1    1  0  230    1    1.1  0.9;
   2   1    90  0  0  0  1    1  0  230    1    1.1  0.9;
   3   2    100 0  10 0  1    1  0  230    1    1.1  0.9;
   4   1    50  0  0  0  1    1  0  230    1    1.1  0.9;
];

%  bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
   1   0  0  0    0    1  100   1      300  0;
   3   0  0  0    0    1  100   1      200  10;
];

%  from to r    x   b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
   1    2  0.01 0.1 0 80    0     0     0     0     1      -360   360;
   2    3  0.01 0.1 0 0     0     0     0     0     1      -360   360;
   3    4  0.01 0.1 0 0     0     0     0     0     1      -360   360;
   4    1  0.05 0.1 0 0     0     0     1.25  0     1      -360   360;
];

mpc.gencost = [
   2 0 0 3 0.01 10 100 0    0   0;
   1 0 0 3 0    0  50  1000 200 5500;
];
