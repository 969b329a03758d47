"""Solves an LP file with SCIP on one thread. Prints the seconds that it took, and the optimum if that is proved."""

import sys
import time

import pyscipopt


def main(file: str, limit: float) -> None:
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(file)
    model.setParam("limits/time", limit)
    model.setParam("limits/gap", 1e-7)
    start = time.perf_counter()
    model.optimize()
    print(time.perf_counter() - start)
    if model.getStatus() in ("optimal", "gaplimit"):
        print(model.getObjVal())


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
