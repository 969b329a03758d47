import multiprocessing
import os
import random
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import equilibria as eq
from equilibria import _worker


def reciprocal(n):
    return eq.solve({"kind": "lcp", "M": [[n]], "q": [-1]}).solutions[0]["x"][0]


def endless():
    """All equilibria of this game would take days."""
    draw = random.Random(1)
    game = {key: [[draw.randrange(10 ** 6) for _ in range(90)] for _ in range(90)] for key in "AB"}
    return eq.solve({"kind": "bimatrix", **game}, all=True, threads=1)


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


class WorkerTest(unittest.TestCase):
    def test_threads_get_their_own_answers(self):
        with ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(pool.map(reciprocal, range(1, 400))), [Fraction(1, n) for n in range(1, 400)])

    def test_forked_processes_get_their_own_workers(self):
        reciprocal(1)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            self.assertEqual(pool.map(reciprocal, [2, 3]), [Fraction(1, 2), Fraction(1, 3)])
        self.assertEqual(reciprocal(4), Fraction(1, 4))

    def test_ctrl_c_stops_the_solve_and_keeps_the_worker(self):
        worker = _worker.current()
        # A shell that starts the tests in the background has them ignore Ctrl-C.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        # Solves that ran on would take all of the worker's threads, and the last call would never be answered.
        for _ in range(min(8, 2 * os.cpu_count())):
            threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
            self.assertRaises(KeyboardInterrupt, endless)
        self.assertEqual(reciprocal(2), Fraction(1, 2))
        self.assertIs(_worker.current(), worker)

    def test_a_worker_that_dies_gives_an_error_and_is_replaced(self):
        threading.Timer(0.5, _worker.current().process.kill).start()
        self.assertRaisesRegex(eq.JavaError, "has ended", endless)
        self.assertEqual(reciprocal(2), Fraction(1, 2))

    def test_no_worker_outlives_a_python_that_is_killed(self):
        script = ("import test_worker as t; t.reciprocal(1); print(t._worker.current().process.pid, flush=True);"
                  "t.threading.Timer(0.5, t.os.kill, [t.os.getpid(), 9]).start(); t.endless()")
        run = subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parent, stdout=subprocess.PIPE)
        deadline = time.monotonic() + 120
        while not has_ended(int(run.stdout)) and time.monotonic() < deadline:
            time.sleep(0.1)
        self.assertTrue(has_ended(int(run.stdout)))


class CommandTest(unittest.TestCase):
    COMMAND = Path(sys.executable).with_name("equilibria")

    def run_with(self, java_home):
        return subprocess.run(
            [self.COMMAND, "-v"], env={**os.environ, "JAVA_HOME": java_home}, capture_output=True, text=True)

    def test_it_gives_its_version_as_pyomo_asks(self):
        self.assertRegex(subprocess.check_output([self.COMMAND, "-v"], text=True), r"\d+\.\d+")

    def test_a_missing_or_old_java_gets_a_clear_message(self):
        with tempfile.TemporaryDirectory() as home:
            self.assertIn("Java 17 or later is needed", self.run_with(home).stderr)
            java = Path(home, "bin", "java")
            java.parent.mkdir()
            java.write_text("#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n")
            java.chmod(0o755)
            self.assertIn('version "11.0.2"', self.run_with(home).stderr)
