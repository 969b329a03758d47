/* siconos_lcp METHOD FILE: times one of Siconos's methods. Reads n, M by rows and q; prints the seconds, then x. */
#include "LCP_Solvers.h"
#include "LinearComplementarityProblem.h"
#include "NonSmoothDrivers.h"
#include "NumericsMatrix.h"
#include "SolverOptions.h"
#include "lcp_cst.h"
#include "driver.h"

static const struct {
  const char *name;
  int id;
} METHODS[] = {{"lemke", SICONOS_LCP_LEMKE}, {"pgs", SICONOS_LCP_PGS}, {"psor", SICONOS_LCP_PSOR}, {"cpg", SICONOS_LCP_CPG},
               {"newton-min", SICONOS_LCP_NEWTONMIN}, {"newton-fb", SICONOS_LCP_NEWTON_FB_FBLSA},
               {"newton-min-fb", SICONOS_LCP_NEWTON_MIN_FBLSA}};

static int method(const char *name) {
  for (size_t k = 0; k < sizeof METHODS / sizeof *METHODS; k++) {
    if (strcmp(METHODS[k].name, name) == 0) {
      return METHODS[k].id;
    }
  }
  exit(2);
}

int main(int count, char **arguments) {
  FILE *in = count == 3 ? fopen(arguments[2], "r") : NULL;
  if (in == NULL) {
    return 2;
  }
  int n = (int) next(in);
  LinearComplementarityProblem problem = {n, NM_create(NM_DENSE, n, n), calloc(n, sizeof(double))};
  for (int k = 0; k < n * n; k++) {
    problem.M->matrix0[k / n + k % n * n] = next(in);
  }
  for (int i = 0; i < n; i++) {
    problem.q[i] = next(in);
  }
  double *x = calloc(n, sizeof(double));
  double *y = calloc(n, sizeof(double));
  SolverOptions *options = solver_options_create(method(arguments[1]));
  options->dparam[SICONOS_DPARAM_TOL] = 1e-9;
  options->iparam[SICONOS_IPARAM_MAX_ITER] = 1000000;
  double start = now();
  linearComplementarity_driver(&problem, x, y, options);
  printf("seconds %.6f\n", now() - start);
  for (int i = 0; i < n; i++) {
    printf("%.17g\n", x[i]);
  }
  return 0;
}
