/* What the drivers of native solvers share: a clock, and the numbers of a text file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static inline double next(FILE *in) {
  double value;
  if (fscanf(in, "%lf", &value) != 1) {
    exit(2);
  }
  return value;
}

static inline double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static inline double *numbers(FILE *in, int count) {
  double *values = calloc(count + 1, sizeof(double));
  for (int k = 0; k < count; k++) {
    values[k] = next(in);
  }
  return values;
}

/* A matrix by columns. Its file has the number of entries; then each column's length, and its rows and values in pairs. */
typedef struct {
  int count, *starts, *rows, *columns;
  double *values;
} Matrix;

static inline Matrix matrix(FILE *in, int width) {
  int count = (int) next(in);
  Matrix m = {count, calloc(width + 1, sizeof(int)), calloc(count + 1, sizeof(int)), calloc(count + 1, sizeof(int)),
              calloc(count + 1, sizeof(double))};
  for (int j = 0; j < width; j++) {
    m.starts[j + 1] = m.starts[j] + (int) next(in);
    for (int k = m.starts[j]; k < m.starts[j + 1]; k++) {
      m.columns[k] = j;
      m.rows[k] = (int) next(in);
      m.values[k] = next(in);
    }
  }
  return m;
}
