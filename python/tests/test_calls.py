import copy
import os
import pickle
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

import numpy
import pandas

import equilibria as eq

MODELS = Path(os.environ["EQUILIBRIA_EXAMPLES"], "models")
GAME = {"kind": "bimatrix", "A": [[3, 0], [0, 2]], "B": [[2, 0], [0, 3]]}
MIXED = [[Fraction(3, 5), Fraction(2, 5)], [Fraction(2, 5), Fraction(3, 5)]]


class SolveTest(unittest.TestCase):
    def test_exact_numbers_are_fractions(self):
        result = eq.solve(GAME, all=True)
        self.assertEqual((result.status, result.complete, result.exact), ("solved", True, True))
        self.assertEqual(result.solutions[1]["strategies"], MIXED)
        self.assertEqual(eq.solve(GAME, minimize="welfare").objective, Fraction(12, 5))
        self.assertIsInstance(eq.solve(GAME, minimize="welfare", exact=False).objective, float)

    def test_a_value_is_chosen_and_a_program_is_solved_globally(self):
        market = {"kind": "cournot", "demand": {"intercept": 10, "slope": -1},
                  "firms": [{"name": "only", "plants": [{"cost": 0}]}]}
        tax = "firms.only.plants.1.cost"
        result = eq.solve(market, choose=[tax + "=0..10"], maximize="{%s} * {outputs.only}" % tax)
        self.assertEqual((result.objective, result.solutions[0]["chosen"]), (Fraction(25, 2), {tax: 5}))
        concave = {"kind": "qp", "Q": [[-2]], "c": [0], "lower": [-1], "upper": [3]}
        self.assertEqual(eq.solve(concave, global_=True).solutions[0]["objective"], -9)

    def test_options_do_not_carry_over_to_the_next_call(self):
        for _ in range(20):
            limited = eq.solve(GAME, all=True, where=["payoff1 >= 2", "payoff2 >= 3"], set={"title": "@x --all"})
            self.assertEqual((len(limited.solutions), limited.document["title"]), (1, "@x --all"))
            plain = eq.solve(GAME, all=True)
            self.assertEqual((len(plain.solutions), plain.document.get("title")), (3, None))

    def test_fractions_of_any_length_go_both_ways(self):
        large = Fraction(7 ** 6000 + 1, 7 ** 6000)
        self.assertEqual(eq.solve({"kind": "lcp", "M": [[1]], "q": [-large]}).solutions[0]["x"], [large])

    def test_arrays_and_tables(self):
        arrays = {"kind": "bimatrix", "A": numpy.diag([3, 2]), "B": numpy.diag(numpy.float32([2, 3]))}
        self.assertEqual(eq.solve(arrays, all=True).solutions[1]["strategies"], MIXED)
        labels = {"index": ["up", "down"], "columns": ["left", "right"]}
        labelled = {"kind": "bimatrix", **{key: pandas.DataFrame(GAME[key], **labels) for key in "AB"}}
        result = eq.solve(labelled, all=True)
        self.assertEqual(result.solutions[1]["strategies"], MIXED)
        self.assertIn("down", pandas.DataFrame(result.tables["strategies"]).to_string())
        with self.assertRaisesRegex(eq.InputError, "other headings"):
            eq.solve({**labelled, "B": labelled["B"].loc[["down", "up"]]})

    def test_a_series_with_two_levels_is_a_parameter(self):
        need = pandas.Series([4, 9], index=pandas.MultiIndex.from_tuples([("a", 1), ("a", 2)]))
        result = eq.solve({
            "kind": "mcp", "sets": {"s": ["a"], "t": numpy.arange(1, 3)}, "parameters": {"need": need},
            "variables": {"x": {"for": {"i": "s", "j": "t"}, "lower": 0, "upper": numpy.inf,
                                "complement": "x[i, j]^2 - need[i, j]"}}})
        self.assertEqual(result.solutions[0]["values"], {"x[a,1]": 2, "x[a,2]": 3})
        self.assertLess(result.solutions[0]["enclosure"], 1e-12)

    def test_paths_follow_the_working_directory(self):
        eq.solve(GAME)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(MODELS)
        self.assertEqual(eq.solve("crossing.yaml", concept="nash", maximize="welfare").objective, 12)

    def test_bad_input_names_its_cause(self):
        for model, options, cause in [
                ("absent.yaml", {}, "no such file"), ("-", {}, "no such file"),
                (GAME, {"al": True}, "'al' is no option"),
                ({**GAME, "A": [[1, float("nan")], [0, 1]]}, {}, "NaN"), (GAME, {"time_limit": "soon"}, "soon"),
                ({**GAME, "A": object()}, {}, "type object"), (7, {}, "no such file"), (None, {}, "model")]:
            with self.subTest(cause), self.assertRaisesRegex(eq.InputError, cause):
                eq.solve(model, **options)

    def test_the_report_keeps_text_as_text_and_outlives_the_worker(self):
        result = eq.solve({**GAME, "title": '"><script>é\u2028'})
        twin = pickle.loads(pickle.dumps(result))
        eq.close()
        self.assertNotIn("<script>", result._repr_html_())
        self.assertIn("&lt;script&gt;é", twin.html)
        self.assertIn("Solved", str(result))


class VerifyTest(unittest.TestCase):
    def test_a_result_with_its_certificate(self):
        with tempfile.TemporaryDirectory() as folder:
            tree = Path(folder, "tree.json")
            result = eq.solve(GAME, all=True, certificate=tree)
            self.assertIn("the list is complete", " ".join(eq.verify(GAME, result, certificate=tree).confirmed))
            shorter = copy.deepcopy(result.document)
            del shorter["solutions"][1], shorter["components"]
            self.assertFalse(eq.verify(GAME, shorter, certificate=tree))

    def test_a_solution_from_elsewhere(self):
        self.assertTrue(eq.verify(GAME, {"strategies": MIXED}))
        self.assertTrue(eq.verify(GAME, {"strategies": numpy.eye(2)}).faults)


class SweepTest(unittest.TestCase):
    def test_rows_go_into_pandas(self):
        done = eq.sweep({
            "model": {"kind": "lcp", "M": [[2]], "q": [-1]}, "grid": {"q.1": numpy.array([-4, -1, 3])},
            "outputs": ["x"]})
        self.assertEqual(list(pandas.DataFrame(done.rows).iloc[:, -2]), [2, 0.5, 0])
        self.assertEqual([document["status"] for document in done.documents], ["solved"] * 3)
        self.assertIn("iframe", done._repr_html_())
