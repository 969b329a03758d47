/*
 * siconos_mcp METHOD: runs one of Siconos's Newton methods, fb or min, on a problem that the caller evaluates.
 * It reads the numbers of equations and of pairs, and a start. It then writes "f" or "j" and a point, and reads the
 * values or the Jacobian by columns there, until it writes "end" and its last point.
 */
#include "MCP_cst.h"
#include "MixedComplementarityProblem.h"
#include "NonSmoothDrivers.h"
#include "NumericsMatrix.h"
#include "SolverOptions.h"
#include "driver.h"

static void receive(int count, double *values) {
  for (int k = 0; k < count; k++) {
    if (scanf("%lf", &values[k]) != 1) {
      exit(2);
    }
  }
}

static void send(const char *word, int n, const double *z) {
  printf("\n%s", word);
  for (int k = 0; k < n; k++) {
    printf(" %.17g", z[k]);
  }
  printf("\n");
  fflush(stdout);
}

static void values(void *unused, int n, double *z, double *f) {
  send("f", n, z);
  receive(n, f);
}

static void slopes(void *unused, int n, double *z, NumericsMatrix *jacobian) {
  send("j", n, z);
  receive(n * n, jacobian->matrix0);
}

int main(int count, char **arguments) {
  double sizes[2];
  receive(2, sizes);
  int n = (int) (sizes[0] + sizes[1]);
  double *z = calloc(n, sizeof(double));
  double *w = calloc(n, sizeof(double));
  receive(n, z);
  MixedComplementarityProblem problem = {(int) sizes[0], (int) sizes[1], values, slopes, NM_create(NM_DENSE, n, n), NULL};
  int fb = count > 1 && strcmp(arguments[1], "fb") == 0;
  SolverOptions *options = solver_options_create(fb ? SICONOS_MCP_NEWTON_FB_FBLSA : SICONOS_MCP_NEWTON_MIN_FBLSA);
  options->iparam[SICONOS_IPARAM_MAX_ITER] = 300;
  options->dparam[SICONOS_DPARAM_TOL] = 1e-12;
  mcp_driver(&problem, z, w, options);
  send("end", n, z);
  return 0;
}
