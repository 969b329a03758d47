/*
 * Uses AMPL's own solver library as the judge of the .nl reader and the .sol writer.
 *
 *   asl binary STUB COPY   writes STUB.nl again as the binary COPY.nl
 *   asl check STUB         reads STUB.sol, and fails unless it solves STUB.nl as that library evaluates it
 *   asl answer STUB SOL    writes STUB.sol in the form of STUB.nl, with the message and the values of the text file SOL
 */
#include "asl.h"
#include "getstub.h"

static const double TOLERANCE = 1e-8;

static double clamp(double value, double lower, double upper) {
  return fmax(lower, fmin(upper, value));
}

static int check(ASL *asl, FILE *file) {
  real *x = NULL;
  real *duals = NULL;
  fg_read(file, 0);
  solve_result_num = -1;
  char *message = read_soln(&x, &duals);
  if (message == NULL || x == NULL || solve_result_num != 0) {
    printf("no solution was read: %s\n", message == NULL ? "" : message);
    return 1;
  }
  real *bodies = M1alloc(n_con * sizeof(real));
  conval(x, bodies, NULL);
  int faults = 0;
  for (int i = 0; i < n_con; i++) {
    int j = cvar[i] - 1;
    double miss = j < 0 ? bodies[i] - clamp(bodies[i], LUrhs[2 * i], LUrhs[2 * i + 1])
                        : x[j] - clamp(x[j] - bodies[i], LUv[2 * j], LUv[2 * j + 1]);
    if (!(fabs(miss) <= TOLERANCE)) {
      printf("constraint %d is off by %g\n", i, miss);
      faults++;
    }
  }
  return faults > 0;
}

static int answer(ASL *asl, FILE *file, const char *text) {
  real *x = NULL;
  real *duals = NULL;
  fg_read(file, 0);
  char *message = fread_soln(text, &x, &duals);
  if (message == NULL) return 1;
  message[strcspn(message, "\n")] = 0;
  amplflag = 1;
  write_sol(message, x, duals, NULL);
  return 0;
}

int main(int argc, char **argv) {
  ASL *asl = ASL_alloc(ASL_read_fg);
  FILE *file = jac0dim(argv[2], (ftnlen) strlen(argv[2]));
  cvar = M1alloc(n_con * sizeof(int));
  if (argc == 4 && strcmp(argv[1], "answer") == 0) return answer(asl, file, argv[3]);
  if (argc == 4) {
    want_xpi0 = 3;
    return fg_wread(file, 0) || fg_write(argv[3], NULL, ASL_write_binary);
  }
  return check(asl, file);
}
