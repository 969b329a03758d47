"""What solve, verify and sweep return."""

from __future__ import annotations

import html
import weakref
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Union

from . import _values, _worker
from ._errors import Error

Tables = dict[str, list[dict[str, Any]]]


def tables_of(listed: list[dict[str, Any]]) -> Tables:
    tables: Tables = {}
    for table in listed:
        tables.setdefault(table["name"], []).extend(dict(zip(table["columns"], row)) for row in table["rows"])
    return tables


def _framed(page: str) -> str:
    """A frame keeps the page's styles and scripts apart from the notebook's."""
    return (f'<iframe sandbox="allow-scripts" title="Equilibria" style="width:100%;height:40em;border:0" '
            f'srcdoc="{html.escape(page)}"></iframe>')


class Result:
    """The answer to a call of ``solve``. ``document`` is the whole of it, as ``equilibria solve --json`` prints it."""

    def __init__(self, request: dict[str, Any]) -> None:
        self._request = request
        reply = self._solve()
        self.document: dict[str, Any] = reply["result"]
        self.status: str = self.document["status"]
        self.complete: bool = self.document["complete"]
        self.exact: bool = self.document["proof"] == "exact"
        self.message: str = self.document.get("message", "")
        self.warnings: list[str] = self.document.get("warnings", [])
        self.objective: Union[Fraction, float, None] = (
            _values.fraction(reply["exactObjective"]) if "exactObjective" in reply else self.document.get("objective"))

    def _solve(self) -> _worker.Reply:
        reply = _worker.ask({**self._request, "keep": True})
        self._id: str = reply["id"]
        weakref.finalize(self, _worker.released.append, self._id)
        return reply

    def __getstate__(self) -> dict[str, Any]:
        """The id means nothing to another process's worker."""
        return {**self.__dict__, "_id": "none"}

    @cached_property
    def solutions(self) -> list[dict[str, Any]]:
        """Each solution, with a ``Fraction`` for every number that is exact."""
        return [_values.with_fractions(solution, solution.get("exact")) for solution in self.document["solutions"]]

    def _show(self, view: str) -> Any:
        """If the worker no longer has the result, it solves again, and that must give the same answer."""
        reply = _worker.ask({"command": "show", "of": self._id, "as": view})
        if view not in reply:
            unwritten = dict.fromkeys(("certificate", "report", "csv"))
            self._request = {**self._request, "options": {**self._request["options"], **unwritten}}
            if {**self._solve()["result"], "stats": None} != {**self.document, "stats": None}:
                self._id = "none"
                raise Error("the Java process no longer has this result, and solving again gives another")
            reply = _worker.ask({"command": "show", "of": self._id, "as": view})
        return reply[view]

    @cached_property
    def tables(self) -> Tables:
        """Each table by its name, as rows that ``pandas.DataFrame`` takes."""
        return tables_of(self._show("tables"))

    @cached_property
    def html(self) -> str:
        """The report, as a whole page."""
        return str(self._show("page"))

    def _repr_html_(self) -> str:
        return _framed(self.html)

    def __str__(self) -> str:
        return str(self._show("text"))

    def __repr__(self) -> str:
        return f"Result(status={self.status!r}, complete={self.complete}, solutions={len(self.document['solutions'])})"


@dataclass(frozen=True)
class Verification:
    """What ``verify`` found. It is true if something was confirmed and nothing refuted."""

    holds: bool
    confirmed: list[str]
    faults: list[str]
    unchecked: list[str]
    tables: Tables = field(repr=False)

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True)
class Sweep:
    """The outcome of ``sweep``: a row for each scenario, which ``pandas.DataFrame`` takes, and each whole result."""

    summary: str
    warnings: list[str]
    rows: list[dict[str, Any]] = field(repr=False)
    documents: list[dict[str, Any]] = field(repr=False)
    html: str = field(repr=False)

    def _repr_html_(self) -> str:
        return _framed(self.html)
