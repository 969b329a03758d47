"""Equilibria of games, quadratic programs and markets, exact and proved.

    >>> import equilibria as eq
    >>> game = {"kind": "bimatrix", "A": [[3, 0], [0, 2]], "B": [[2, 0], [0, 3]]}
    >>> eq.solve(game, all=True).solutions[1]["payoffs"]
    [Fraction(6, 5), Fraction(6, 5)]

All the work is done by one Java process, which starts with the first call and ends with Python.
"""

from ._calls import close, solve, sweep, verify
from ._errors import Error, InputError, JavaError
from ._results import Result, Sweep, Verification

__all__ = ["Error", "InputError", "JavaError", "Result", "Sweep", "Verification", "close", "solve", "sweep", "verify"]
