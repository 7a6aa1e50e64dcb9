"""Arrays of channel estimates get the guard that a file of them gets. The library judges; this only adds them up."""

from __future__ import annotations

import ctypes
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._library import library, require
from ._values import PIECE, numeric, packed, points

SWITCHES = ("normalise", "normalize", "keep_scale")


def scale(name: str, estimates: NDArray[Any], normalise: object = False, keep_scale: object = False) -> float:
    """The factor for an array of shape (rows, antennas). A row that is not finite is an error of its own."""
    power, count, is_signed = 0.0, 0, False
    step = PIECE // max(estimates.shape[1], 1) + 1
    for first in range(0, 0 if keep_scale else len(estimates), step):
        parts = packed(estimates[first : first + step], complex).view(float)
        powers = np.einsum("ij,ij->i", parts, parts)
        is_finite = np.isfinite(powers)
        power += float(powers[is_finite].sum())
        count += int(is_finite.sum()) * estimates.shape[1]
        is_signed = is_signed or (estimates.dtype.kind != "c" and bool((parts[is_finite] < 0).any()))

    factor = ctypes.c_double()
    facts = (power / count if count else 1.0, is_signed, bool(normalise), bool(keep_scale))
    require(library().uavam_scale(name.encode(), *facts, ctypes.byref(factor)))
    return factor.value


def is_array(channel: object) -> bool:
    return not (channel is None or isinstance(channel, str | bytes) or hasattr(channel, "__fspath__"))


def is_stored(channel: object) -> bool:
    """A scenario holds its estimate as a list of pairs. Those are never judged, as in a scenario's file."""
    return isinstance(channel, list | tuple) and all(isinstance(each, list | tuple) for each in channel)


def guarded(scenarios: list[Any], keys: Mapping[str, Any]) -> tuple[list[Any], dict[str, Any]]:
    """The same, with each array for `channel` judged and scaled. The switches are then used up."""
    normalise = keys.get("normalise") or keys.get("normalize")

    def with_scale(source: Mapping[str, Any]) -> dict[str, Any]:
        given = numeric("channel", source["channel"], complex)
        estimate = points("channel", given)
        are_gains = given.dtype.kind != "c" and given.size == estimate.size
        row = (estimate.real if are_gains else estimate)[None, :]
        return {**source, "channel": estimate * scale("channel", row, normalise, keys.get("keep_scale"))}

    def has_array(source: object) -> bool:
        return isinstance(source, Mapping) and is_array(source.get("channel")) and not is_stored(source["channel"])

    judged = [with_scale(each) if has_array(each) else each for each in scenarios]
    if is_array(keys.get("channel")):
        keys = with_scale(keys)
    elif keys.get("channel") is not None or not any(has_array(each) for each in scenarios):
        return judged, dict(keys)
    return judged, {name: value for name, value in keys.items() if name not in SWITCHES}
