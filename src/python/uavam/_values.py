"""Python's values as the library takes them: as arrays of numbers, or as JSON."""

from __future__ import annotations

import json
import math
import numbers
import os
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

# No key takes nearly so many numbers, and the library's own refusal would come only after they were all written out.
MOST_VALUES = 500_000

# An array in another type or layout is converted in pieces of about this many numbers.
PIECE = 1 << 17

WHOLES = (int, np.integer)
FLOATS = (float, np.floating)


def numeric(name: str, value: object, kind: type[float] | type[complex]) -> NDArray[Any]:
    """An array of numbers in whatever type and layout it has. It is not copied unless it must be."""
    allowed = f"an array of {'real ' if kind is float else ''}numbers"
    try:
        if np.ma.is_masked(value):  # type: ignore[no-untyped-call]
            value = np.where(np.ma.getmaskarray(value), np.nan, np.asarray(value))  # type: ignore[no-untyped-call]
        array = np.asarray(value)
        if array.dtype == object:
            array = np.array([kind(as_number(item)) for item in array.flat]).reshape(array.shape)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} is not {allowed}: {error}") from error
    if array.dtype.kind not in ("biuf" if kind is float else "biufc"):
        raise ValueError(f"{name} has the type {array.dtype}; it must be {allowed}.")
    return array


def number(name: str, value: Any) -> float:
    if isinstance(value, FLOATS) or (isinstance(value, WHOLES) and abs(int(value)) < 1e308):
        return float(value)
    raise ValueError(f"{name} is {value!r:.80}; it must be a real number.")


def whole(name: str, value: Any, bits: int = 64) -> int:
    """ctypes would cut a number that is too large for C, or is not whole."""
    if isinstance(value, WHOLES) and not isinstance(value, bool) and abs(int(value)) < 1 << (bits - 1):
        return int(value)
    raise ValueError(f"{name} is {value!r:.80}; it must be a whole number that fits {bits} bits.")


def as_number(item: object) -> Any:
    if not isinstance(item, numbers.Number):
        raise TypeError(f"it holds a value of the type {type(item).__name__}.")
    return item


def packed(array: NDArray[Any], kind: type[float] | type[complex]) -> NDArray[Any]:
    """As C reads it: doubles in this machine's byte order, aligned, row after row."""
    with np.errstate(over="ignore", invalid="ignore"):
        return np.require(array, kind, ["C_CONTIGUOUS", "ALIGNED"])


def few(name: str, array: NDArray[Any]) -> NDArray[Any]:
    if array.size > MOST_VALUES:
        raise ValueError(f"{name or 'An array'} has {array.size} values; it must have at most {MOST_VALUES}.")
    return array


def points(name: str, value: object) -> NDArray[Any]:
    """A list of complex numbers, which may come as a row, as a column, or as pairs as a scenario has them."""
    array = few(name, numeric(name, value, complex))
    if array.ndim == 2 and array.shape[1] == 2 and array.dtype.kind != "c":
        return packed(array, float).view(complex).ravel()
    if array.size != max(array.shape, default=1):
        raise ValueError(f"{name} has the shape {array.shape}; it must be one list of complex numbers.")
    return packed(array, complex).ravel()


def plain(value: Any, key: str = "") -> object:
    """What JSON can hold. Anything else becomes a text, which the library then refuses by its key."""
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if key == "channel":
        return plain(points(key, value))
    if key == "constellations" and isinstance(value, Collection):
        return [plain(points(key, each)) for each in value]
    if isinstance(value, Mapping):
        return {str(name): plain(each, str(name)) for name, each in value.items()}
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value) if math.isfinite(value) else str(value)
    if isinstance(value, numbers.Complex):
        return [plain(value.real), plain(value.imag)]
    if hasattr(value, "__array__"):
        return plain(listed(few(key, np.asanyarray(value))))
    return [plain(each) for each in value] if isinstance(value, Collection) else str(value)


def listed(array: NDArray[Any]) -> object:
    """The rows of a record array become dicts."""
    names = array.dtype.names
    return [dict(zip(names, row, strict=True)) for row in array.ravel().tolist()] if names else array.tolist()


def as_json(members: Mapping[str, Any]) -> bytes:
    return json.dumps({str(key): shallow(value, str(key)) for key, value in members.items()}).encode()


def shallow(value: object, key: str) -> object:
    try:
        return plain(value, key)
    except RecursionError:
        raise ValueError(f"{key} is nested too deeply; it must be numbers, texts or tables.") from None
    except OverflowError:
        raise ValueError(f"{key} is too large; it must fit a float.") from None
