"""The three calls. Their keywords are the options of the commands of the same names."""

from __future__ import annotations

import csv
import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Optional, Union

from . import _values, _worker
from ._errors import Error
from ._results import Result, Sweep, Verification, tables_of
from ._worker import close

__all__ = ["close", "solve", "sweep", "verify"]

FilePath = Union[str, "os.PathLike[str]"]
Input = Union[FilePath, Mapping[str, Any]]

TEXT_COLUMNS = {"case", "name", "row", "status", "proof", "message"}


def _request(command: str, options: Mapping[str, Any], **inputs: Any) -> dict[str, Any]:
    named = {key.rstrip("_"): value for key, value in options.items()}
    return {"command": command, "folder": os.getcwd(), "options": _values.plain(named), **_values.plain(inputs)}


def solve(model: Input, **options: Any) -> Result:
    """Solves a model file, or a mapping with the keys of one.

    Options include ``all=True``, ``maximize="welfare"``, ``where=["payoff1 >= 2"]``, ``concept="correlated"``,
    ``set={"routes.a->b.tariff": 5}`` and ``time_limit=10``. A model without a solution is a result, not an error.
    """
    return Result(_request("solve", options, model=model))


def verify(model: Input, result: Union[Result, Input], **options: Any) -> Verification:
    """Checks a result, or one solution from elsewhere. Options include ``certificate=`` and ``tolerance=``."""
    claim = result.document if isinstance(result, Result) else result
    reply = _worker.ask(_request("verify", options, model=model, result=claim))
    tables = tables_of(reply["tables"])
    return Verification(reply["holds"], reply["confirmed"], reply["faults"], reply["unchecked"], tables)


def sweep(scenarios: Input, out: Optional[FilePath] = None, report: Optional[FilePath] = None, **options: Any) -> Sweep:
    """Runs a scenario file, or a mapping with its keys. With a folder ``out``, a run that was stopped resumes."""
    with tempfile.TemporaryDirectory(prefix="equilibria-") as scratch:
        folder, page = Path(out or scratch), Path(report or Path(scratch, "report.html"))
        reply = _worker.ask(_request("sweep", {**options, "out": folder, "report": page}, scenarios=scenarios))
        if not reply["finished"]:
            raise Error("the sweep was stopped")
        with open(folder / "results.csv", encoding="utf-8-sig", newline="") as table:
            rows = [{key: _cell(key, text) for key, text in row.items()} for row in csv.DictReader(table)]
        with open(folder / "results.jsonl", encoding="utf-8") as lines:
            documents = [json.loads(line) for line in lines]
        return Sweep(reply["summary"], reply["warnings"], rows, documents, page.read_text(encoding="utf-8"))


def _cell(column: str, text: str) -> Any:
    if column in TEXT_COLUMNS or not text:
        return text or None
    try:
        return json.loads(text)
    except ValueError:
        return text
