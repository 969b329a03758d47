"""Prints how many small games a Python loop solves in a second, as the Java process warms up."""

import random
import time

import equilibria as eq

GAMES = 5000

draw = random.Random(1)
for _ in range(8):
    games = [{key: [[draw.randrange(100) for _ in range(3)] for _ in range(3)] for key in "AB"} for _ in range(GAMES)]
    start = time.perf_counter()
    for game in games:
        assert eq.solve({"kind": "bimatrix", **game}).solutions
    print(f"{GAMES / (time.perf_counter() - start):.0f} games a second")
