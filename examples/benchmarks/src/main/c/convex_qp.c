/*
 * convex_qp METHOD FILE: times Clp's barrier or Ipopt. Reads n, m, the costs, the bounds of variables and of rows, the
 * constraints and the lower half of Q. Prints the least time of the solves in half a second, and the objective.
 */
#include <coin/Clp_C_Interface.h>
#include <coin/IpStdCInterface.h>

#include "driver.h"

static int n, m;
static double *cost, *lower, *upper, *least, *most;
static Matrix a, q;

static Bool gradient(Index size, Number *x, Bool fresh, Number *slope, UserDataPtr data) {
  memcpy(slope, cost, n * sizeof(double));
  for (int k = 0; k < q.count; k++) {
    slope[q.rows[k]] += q.values[k] * x[q.columns[k]];
    slope[q.columns[k]] += q.rows[k] == q.columns[k] ? 0 : q.values[k] * x[q.rows[k]];
  }
  return TRUE;
}

static Bool objective(Index size, Number *x, Bool fresh, Number *value, UserDataPtr data) {
  *value = 0;
  for (int j = 0; j < n; j++) {
    *value += cost[j] * x[j];
  }
  for (int k = 0; k < q.count; k++) {
    *value += (q.rows[k] == q.columns[k] ? 0.5 : 1) * q.values[k] * x[q.rows[k]] * x[q.columns[k]];
  }
  return TRUE;
}

static Bool rows(Index size, Number *x, Bool fresh, Index count, Number *values, UserDataPtr data) {
  memset(values, 0, m * sizeof(double));
  for (int k = 0; k < a.count; k++) {
    values[a.rows[k]] += a.values[k] * x[a.columns[k]];
  }
  return TRUE;
}

static Bool entries(Matrix of, double factor, Index *i, Index *j, Number *values) {
  for (int k = 0; k < of.count; k++) {
    if (values == NULL) {
      i[k] = of.rows[k];
      j[k] = of.columns[k];
    } else {
      values[k] = factor * of.values[k];
    }
  }
  return TRUE;
}

static Bool jacobian(Index size, Number *x, Bool fresh, Index count, Index nonzeros, Index *i, Index *j, Number *values,
                     UserDataPtr data) {
  return entries(a, 1, i, j, values);
}

static Bool hessian(Index size, Number *x, Bool fresh, Number factor, Index count, Number *duals, Bool freshDuals,
                    Index nonzeros, Index *i, Index *j, Number *values, UserDataPtr data) {
  return entries(q, factor, i, j, values);
}

static int ipopt(double *x) {
  IpoptProblem problem = CreateIpoptProblem(n, lower, upper, m, least, most, a.count, q.count, 0, objective, rows,
                                            gradient, jacobian, hessian);
  AddIpoptIntOption(problem, "print_level", 0);
  AddIpoptStrOption(problem, "mu_strategy", "adaptive");
  AddIpoptStrOption(problem, "hessian_constant", "yes");
  AddIpoptStrOption(problem, "jac_c_constant", "yes");
  AddIpoptStrOption(problem, "jac_d_constant", "yes");
  AddIpoptNumOption(problem, "bound_relax_factor", 1e-12);
  memset(x, 0, n * sizeof(double));
  int status = IpoptSolve(problem, x, NULL, NULL, NULL, NULL, NULL, NULL);
  FreeIpoptProblem(problem);
  return status == Solve_Succeeded || status == Solved_To_Acceptable_Level;
}

static int clp(double *x) {
  Clp_Simplex *model = Clp_newModel();
  Clp_setLogLevel(model, 0);
  Clp_loadProblem(model, n, m, a.starts, a.rows, a.values, lower, upper, cost, least, most);
  Clp_loadQuadraticObjective(model, n, q.starts, q.rows, q.values);
  Clp_initialBarrierNoCrossSolve(model);
  memcpy(x, Clp_getColSolution(model), n * sizeof(double));
  int solved = Clp_status(model) <= 0;
  Clp_deleteModel(model);
  return solved;
}

int main(int count, char **arguments) {
  FILE *in = count == 3 ? fopen(arguments[2], "r") : NULL;
  if (in == NULL) {
    return 2;
  }
  n = (int) next(in);
  m = (int) next(in);
  cost = numbers(in, n);
  lower = numbers(in, n);
  upper = numbers(in, n);
  least = numbers(in, m);
  most = numbers(in, m);
  a = matrix(in, n);
  q = matrix(in, n);
  double *x = calloc(n, sizeof(double));
  double fastest = 1e9;
  for (double first = now(); now() - first < 0.5;) {
    double start = now();
    if (!(strcmp(arguments[1], "clp") == 0 ? clp(x) : ipopt(x))) {
      return 1;
    }
    fastest = now() - start < fastest ? now() - start : fastest;
  }
  double value;
  objective(n, x, TRUE, &value, NULL);
  printf("seconds %.6f\n%.17g\n", fastest, value);
  return 0;
}
