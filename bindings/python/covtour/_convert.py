"""Turns Python's values into C's. ctypes alone would wrap a large integer round, and cut text at a zero byte."""

import ctypes
import math
import operator
import os
from array import array
from collections.abc import Iterable
from typing import Any, SupportsFloat, SupportsIndex

from . import _abi
from ._errors import ArgumentError

Indices = Iterable[SupportsIndex]
Reals = Iterable[SupportsFloat]
# When something opens and closes. None is no bound.
Window = tuple[float | None, float | None]
# A float, or a tuple of floats where there are several dimensions. As a union it would make every caller test which.
Load = Any
FilePath = str | os.PathLike[str]
# A file of such a name would mislead if it held JSON.
PROMISING_EXTENSIONS = "csv vrp sol tour svg geojson xlsx xls ods png jpg jpeg pdf".split()


def integer(value: SupportsIndex, bits: int = 32) -> int:
    number = operator.index(value)
    if not -(2 ** (bits - 1)) <= number < 2 ** (bits - 1):
        raise ArgumentError(f"{number} does not fit in {bits} bits")
    return number


def if_finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def text(value: str) -> bytes:
    if not isinstance(value, str):
        raise TypeError(f"expected text, found {value!r}")
    if "\0" in value:
        raise ArgumentError(f"{value!r} has a zero character in it")
    return value.encode(errors="surrogateescape")


def path(value: FilePath) -> bytes:
    text(os.fsdecode(value))
    return os.fsencode(value)


def format_of(file: FilePath, *formats: str) -> str:
    extension = os.path.splitext(file)[1].lower().replace(".txt", ".text")[1:]
    if extension in formats:
        return extension
    if extension in PROMISING_EXTENSIONS:
        raise ArgumentError(f"cannot write {file} as {extension}; the formats here are json, {', '.join(formats)}")
    return "json"


def listed(values: Any) -> list[Any]:
    if isinstance(values, str | bytes | dict):
        raise TypeError(f"expected a sequence of values, found {type(values).__name__}")
    # A table's rows, not its column names; and Python's numbers, which convert faster than NumPy's.
    values = values.to_numpy() if hasattr(values, "to_numpy") else values
    if str(getattr(values, "dtype", "")) in ("float16", "float32"):
        values = values.astype(str).astype(float)  # by their shortest decimals, or 0.4 and 0.6 would add up to over 1
    return list(values.tolist() if hasattr(values, "tolist") else values)


def integers(values: Iterable[SupportsIndex | None]) -> "ctypes.Array[ctypes.c_int32]":
    numbers = array("i", (_abi.NONE if value is None else integer(value) for value in listed(values)))
    return (ctypes.c_int32 * len(numbers)).from_buffer(numbers)


def is_bool(value: object) -> bool:
    """Python's or NumPy's."""
    return type(value).__name__ in ("bool", "bool_")


def locations(values: Indices) -> list[Any]:
    """Indices, or a mask over all locations."""
    items = listed(values)
    if items and all(map(is_bool, items)):
        return [index for index, is_set in enumerate(items) if is_set]
    return items


def by_labels(rows: Any, *names: tuple[str, ...]) -> Any:
    """Of a data frame that has a column of each name, those columns in that order; else the rows as they are."""
    labels = {str(label).strip().lower(): label for label in getattr(rows, "columns", ())}
    found = [next((labels[name] for name in spellings if name in labels), None) for spellings in names]
    return rows if any(label is None for label in found) else rows[found]


def matrix(rows: Any, what: str) -> tuple[int, "ctypes.Array[ctypes.c_double]"]:
    """A data frame's columns are matched to its rows, if they have the same labels. None is no road."""
    if hasattr(rows, "columns") and hasattr(rows, "index"):
        columns, wanted = list(map(str, rows.columns)), list(map(str, rows.index))
        if sorted(columns) == sorted(set(wanted)):
            position = {label: at for at, label in enumerate(columns)}
            rows = rows.iloc[:, [position[label] for label in wanted]]
    return table(rows, None, what, math.inf)


def reals(values: Reals) -> "ctypes.Array[ctypes.c_double]":
    numbers = array("d", listed(values))
    return (ctypes.c_double * len(numbers)).from_buffer(numbers)


def table(
    rows: Any, width: int | None, what: str, for_none: float | None = None
) -> tuple[int, "ctypes.Array[ctypes.c_double]"]:
    """The number of rows, and the rows end to end. Without a width the table must be square."""
    rows = rows.to_numpy() if hasattr(rows, "to_numpy") else rows
    all_rows = list(rows.getA() if hasattr(rows, "getA") else rows)  # each row of a numpy.matrix is a matrix again
    wanted = len(all_rows) if width is None else width
    numbers = array("d")
    for index, row in enumerate(all_rows):
        if len(values := listed(row)) != wanted:
            raise ArgumentError(f"row {index} of the {what} has {len(values)} numbers; it must have {wanted}")
        try:
            numbers.fromlist(values)
        except TypeError:
            if for_none is None:
                raise
            numbers.fromlist([for_none if value is None else value for value in values])
    return len(all_rows), (ctypes.c_double * len(numbers)).from_buffer(numbers)


def require_length(found: int, wanted: int, what: str, each: str) -> None:
    if found != wanted:
        raise ArgumentError(f"there are {found} {what}; there must be {wanted}, one for each {each}")


def has_items(value: object) -> bool:
    """A NumPy array of no dimensions claims to be iterable, but is one number."""
    return isinstance(value, Iterable) and getattr(value, "ndim", None) != 0


def window_ends(window: Any) -> tuple[float, float]:
    ends = [None, None] if window is None else listed(window) if has_items(window) else []
    if len(ends) != 2:
        raise ArgumentError(f"a window or a shift is a pair, its start and its end, or None; found {window!r}")
    opens, closes = reals([0 if ends[0] is None else ends[0], math.inf if ends[1] is None else ends[1]])
    return opens, closes


def window(opens: float, closes: float) -> Window | None:
    if closes < math.inf:
        return opens, closes
    return (opens, None) if opens > 0 else None


def loads(values: list[Any]) -> tuple[int, "ctypes.Array[ctypes.c_double]"]:
    """The number of dimensions, and the loads end to end. A single infinity is no limit in any of them."""
    rows = [listed(value) if has_items(value) else [value] for value in values]
    dimensions = next((len(row) for row in rows if row != [math.inf]), 1)
    return dimensions, table((row * dimensions if row == [math.inf] else row for row in rows), dimensions, "loads")[1]
