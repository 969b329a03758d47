/*
 * Solves a square .nl file with one of PETSc's methods for variational inequalities: petsc_vi METHOD FACTORS FILE.
 * AMPL's solver library evaluates it. Prints the least time of some repeats, without reading; and then the natural residual.
 */
#include <petscsnes.h>

/* AMPL's headers use the name of the imaginary unit. */
#undef I
#include "asl.h"

static const int REPEATS = 5;
static const double LONG_SECONDS = 1;

static ASL *asl;

/* For each constraint, the variable that it goes with; and room for the constraints' values and slopes. */
static int *partner;
static double *bodies;
static double *slopes;

/* Equations without a pair go with the variables without one, in order. A variable that is left over is fixed. */
static void pair_up(void) {
  char *taken = calloc(n_var, 1);
  for (int i = 0; i < n_con; i++) {
    if (cvar[i] > 0) taken[cvar[i] - 1] = 1;
  }
  for (int j = 0; j < n_var && n_con < n_var; j++) {
    taken[j] |= LUv[2 * j] == LUv[2 * j + 1];
  }
  for (int i = 0, j = 0; i < n_con; i++) {
    while (cvar[i] == 0 && j < n_var - 1 && taken[j]) j++;
    partner[i] = cvar[i] > 0 ? cvar[i] - 1 : j++;
  }
}

static PetscErrorCode values(SNES snes, Vec point, Vec result, void *unused) {
  const double *x;
  double *f;
  fint error = 0;
  VecSet(result, 0);
  VecGetArrayRead(point, &x);
  VecGetArray(result, &f);
  conval((double *) x, bodies, &error);
  for (int i = 0; i < n_con; i++) {
    f[partner[i]] = error ? NAN : bodies[i] - (cvar[i] > 0 ? 0 : LUrhs[2 * i]);
  }
  VecRestoreArray(result, &f);
  return VecRestoreArrayRead(point, &x);
}

static PetscErrorCode jacobian(SNES snes, Vec point, Mat matrix, Mat same, void *unused) {
  const double *x;
  fint error = 0;
  VecGetArrayRead(point, &x);
  jacval((double *) x, slopes, &error);
  VecRestoreArrayRead(point, &x);
  MatZeroEntries(matrix);
  for (int j = 0; j < n_var; j++) MatSetValue(matrix, j, j, 0, INSERT_VALUES);
  for (int i = 0; i < n_con; i++) {
    for (cgrad *entry = Cgrad[i]; entry != NULL; entry = entry->next) {
      MatSetValue(matrix, partner[i], entry->varno, slopes[entry->goff], INSERT_VALUES);
    }
  }
  MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY);
  return MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY);
}

static Mat empty_jacobian(void) {
  Mat matrix;
  PetscInt *lengths = malloc(n_var * sizeof(PetscInt));
  for (int j = 0; j < n_var; j++) lengths[j] = 1;
  for (int i = 0; i < n_con; i++) {
    for (cgrad *entry = Cgrad[i]; entry != NULL; entry = entry->next) lengths[partner[i]] += entry->varno != partner[i];
  }
  MatCreateSeqAIJ(PETSC_COMM_SELF, n_var, n_var, 0, lengths, &matrix);
  free(lengths);
  return matrix;
}

static double natural_residual(Vec point, Vec result) {
  const double *x, *f;
  double worst = 0;
  values(NULL, point, result, NULL);
  VecGetArrayRead(point, &x);
  VecGetArrayRead(result, &f);
  for (int j = 0; j < n_var; j++) {
    worst = isnan(f[j]) ? INFINITY : fmax(worst, fabs(x[j] - fmax(LUv[2 * j], fmin(LUv[2 * j + 1], x[j] - f[j]))));
  }
  VecRestoreArrayRead(result, &f);
  VecRestoreArrayRead(point, &x);
  return worst;
}

static double solve(const char *method, const char *factors) {
  Vec x, f, lower, upper;
  SNES snes;
  KSP ksp;
  PC pc;
  Mat matrix = empty_jacobian();
  MatCreateVecs(matrix, &x, &f);
  MatCreateVecs(matrix, &lower, &upper);
  for (int j = 0; j < n_var; j++) {
    VecSetValue(x, j, X0 == NULL ? 0 : X0[j], INSERT_VALUES);
    VecSetValue(lower, j, fmax(LUv[2 * j], PETSC_NINFINITY), INSERT_VALUES);
    VecSetValue(upper, j, fmin(LUv[2 * j + 1], PETSC_INFINITY), INSERT_VALUES);
  }
  SNESCreate(PETSC_COMM_SELF, &snes);
  SNESSetType(snes, method);
  SNESSetFunction(snes, f, values, NULL);
  SNESSetJacobian(snes, matrix, matrix, jacobian, NULL);
  SNESVISetVariableBounds(snes, lower, upper);
  SNESSetTolerances(snes, 1e-8, 0, 0, 500, 100000);
  SNESGetKSP(snes, &ksp);
  KSPSetType(ksp, KSPPREONLY);
  KSPGetPC(ksp, &pc);
  PCSetType(pc, PCLU);
  PCFactorSetMatSolverType(pc, factors);
  return SNESSolve(snes, NULL, x) ? INFINITY : natural_residual(x, f);
}

int main(int argc, char **argv) {
  asl = ASL_alloc(ASL_read_fg);
  FILE *file = jac0dim(argv[3], (ftnlen) strlen(argv[3]));
  cvar = M1alloc(n_con * sizeof(int));
  want_xpi0 = 1;
  fg_read(file, 0);
  partner = M1alloc(n_con * sizeof(int));
  bodies = M1alloc(n_con * sizeof(double));
  slopes = M1alloc(nzc * sizeof(double));
  pair_up();
  PetscInitializeNoArguments();
  PetscPushErrorHandler(PetscReturnErrorHandler, NULL);
  double least = INFINITY;
  double residual = INFINITY;
  for (int k = 0; k == 0 || (k < REPEATS && least < LONG_SECONDS); k++) {
    double start = MPI_Wtime();
    residual = solve(argv[1], argv[2]);
    least = fmin(least, MPI_Wtime() - start);
  }
  fprintf(stdout, "seconds %.9f\n%.3e\n", least, fmin(residual, 1e99));
  return PetscFinalize();
}
