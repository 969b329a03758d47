/* Times Siconos's lexicographic Lemke. Reads n, M by rows and q from a file; prints the seconds, then x. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "LCP_Solvers.h"
#include "LinearComplementarityProblem.h"
#include "NumericsMatrix.h"
#include "SolverOptions.h"
#include "lcp_cst.h"

static double next(FILE *in) {
  double value;
  if (fscanf(in, "%lf", &value) != 1) {
    exit(2);
  }
  return value;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
  FILE *in = count == 2 ? fopen(arguments[1], "r") : NULL;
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
  SolverOptions *options = solver_options_create(SICONOS_LCP_LEMKE);
  options->iparam[SICONOS_IPARAM_MAX_ITER] = 1000000;
  int failure = 0;
  double start = now();
  lcp_lexicolemke(&problem, x, y, &failure, options);
  printf("%.6f\n", now() - start);
  for (int i = 0; i < n; i++) {
    printf("%.17g\n", x[i]);
  }
  return failure;
}
