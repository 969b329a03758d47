"""Turns Python's values into JSON, and exact numbers back. NumPy and pandas are known by their methods alone."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._errors import InputError

LONGEST_PLAIN_INTEGER = 10 ** 100


def encode(request: Mapping[str, Any]) -> bytes:
    """Returns a request as one line."""
    return json.dumps(request, separators=(",", ":")).encode() + b"\n"


def plain(value: Any) -> Any:
    """Returns a copy that holds only what JSON does."""
    if value is None or type(value) in (str, float, bool):
        return value
    if type(value) is int:
        return value if abs(value) < LONGEST_PLAIN_INTEGER else _digits(value)
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    if isinstance(value, Mapping):
        return _keyed(value.items())
    if isinstance(value, Fraction):
        return f"{_digits(value.numerator)}/{_digits(value.denominator)}"
    if isinstance(value, (str, Decimal)):
        return str(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return _from_other_library(value)


def _from_other_library(value: Any) -> Any:
    if hasattr(value, "columns") and hasattr(value, "itertuples"):
        return _table(value)
    if hasattr(value, "index") and hasattr(value, "items"):
        return plain(list(value)) if _is_unlabelled(value.index) else _keyed(value.items())
    if hasattr(value, "toarray"):
        return plain(value.toarray())
    if hasattr(value, "tolist") and type(value.tolist()) is not type(value):
        return plain(value.tolist())
    if isinstance(value, Iterable) and not isinstance(value, (bytes, set, frozenset)):
        return plain(list(value))
    raise InputError(f"a value of type {type(value).__name__} cannot be part of a model: {value!r:.60}")


def _is_unlabelled(index: Any) -> bool:
    return type(index).__name__ == "RangeIndex" and index.name is None


def _table(frame: Any) -> Any:
    """Labels become keys. Where the columns have labels, an empty cell is left out."""
    rows: list[Any] = list(frame.itertuples(index=False, name=None))
    if not _is_unlabelled(frame.columns):
        gaps = frame.isna().itertuples(index=False, name=None)
        rows = [_keyed((key, cell) for key, cell, is_gap in zip(frame.columns, row, gap) if not is_gap)
                for row, gap in zip(rows, gaps)]
    return plain(rows) if _is_unlabelled(frame.index) else _keyed(zip(frame.index, rows))


def _keyed(items: Iterable[tuple[Any, Any]]) -> dict[str, Any]:
    """A key that is a tuple, as in a MultiIndex, leads through nested mappings."""
    keyed: dict[str, Any] = {}
    for key, item in items:
        *outer, last = [str(part) for part in key] if isinstance(key, tuple) and key else [str(key)]
        place = keyed
        for part in outer:
            place = place.setdefault(part, {})
            if not isinstance(place, dict):
                raise InputError(f"the label {part!r} is repeated")
        if last in place:
            raise InputError(f"the label {key!r} is repeated")
        place[last] = plain(item)
    return keyed


def _digits(number: int) -> str:
    """Python limits the digits that int and str convert, but not those of Decimal."""
    return format(Decimal(int(number)), "f")


def fraction(text: str) -> Fraction:
    numerator, _, denominator = text.partition("/")
    return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1))


def with_fractions(rounded: Any, exact: Any) -> Any:
    """Returns part of a result with each number taken from its exact form. Texts stay texts."""
    if isinstance(rounded, dict) and isinstance(exact, dict):
        return {key: with_fractions(item, exact.get(key)) for key, item in rounded.items() if key != "exact"}
    if isinstance(rounded, list) and isinstance(exact, list):
        return [with_fractions(item, twin) for item, twin in zip(rounded, exact)]
    return fraction(exact) if type(rounded) in (int, float) and isinstance(exact, str) else rounded
