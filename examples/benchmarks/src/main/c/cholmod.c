/*
 * cholmod FILE: reads n and the lower half of a definite matrix. With the better of AMD's and METIS's orders, prints the
 * least time of three factorisations, and then the time of the analysis and the entries of the factor.
 */
#include <suitesparse/cholmod.h>

#include "driver.h"

int main(int count, char **arguments) {
  FILE *in = count == 2 ? fopen(arguments[1], "r") : NULL;
  if (in == NULL) {
    return 2;
  }
  int n = (int) next(in);
  Matrix lower = matrix(in, n);
  cholmod_common common;
  cholmod_start(&common);
  common.nmethods = 3;
  cholmod_sparse a = {n, n, lower.count, lower.starts, lower.rows, NULL, lower.values, NULL, -1, CHOLMOD_INT,
                      CHOLMOD_REAL, CHOLMOD_DOUBLE, 1, 1};
  double start = now();
  cholmod_factor *factor = cholmod_analyze(&a, &common);
  double analysis = now() - start;
  double fastest = 1e9;
  for (int round = 0; round < 3; round++) {
    start = now();
    if (!cholmod_factorize(&a, factor, &common) || common.status != CHOLMOD_OK) {
      return 1;
    }
    fastest = now() - start < fastest ? now() - start : fastest;
  }
  printf("seconds %.6f\n%.6f\n%.0f\n", fastest, analysis, common.lnz);
  return 0;
}
