"""What the operations give, as immutable objects and arrays."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from typing import Any, NoReturn, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._call import Call

Table: TypeAlias = "np.recarray[Any, Any]"

# The lists that become record arrays, and the columns in them that count something.
TABLES = ("steps", "thresholds", "rules", "frames", "blocks")
WHOLE = (
    "step", "rate", "mode", "bits", "tbs", "frames", "blocks", "losses", "outages", "tracked_symbols",
    "tracked_bit_errors", "slot", "mcs", "round", "decoded",
)


class Record(Mapping[str, Any]):
    """A JSON object that cannot change. Its keys are also its attributes."""

    _fields: dict[str, Any]

    def __init__(self, fields: Mapping[str, Any]) -> None:
        object.__setattr__(self, "_fields", {key: frozen(value, key) for key, value in fields.items()})

    def __getitem__(self, key: str) -> Any:
        return self._fields[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._fields:
            raise AttributeError(f"{type(self).__name__} has no {name}.", name=name, obj=self)
        return self._fields[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError(f"{name} cannot change, as a {type(self).__name__} is immutable.")

    __delattr__ = __setattr__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._compared() == other._compared()

    def __hash__(self) -> int:
        return hash(self._compared())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._fields,)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in self.items())})"

    def _compared(self) -> frozenset[tuple[str, object]]:
        return frozenset((key, each.tobytes() if isinstance(each, np.ndarray) else each) for key, each in self.items())


class Plan(Record):
    """One frame: which rate and power until when. Its attributes are the keys of the plan document."""

    scenario: Record
    snr_db: float
    channel_gain: float
    max_rate: int
    thresholds: Table
    transmit_time_s: float
    frame_s: float
    final_rate: int
    average_rate: float
    throughput_mbps: float
    drawn_w: float
    energy_nj_per_bit: float
    steps: Table
    power: Record
    _text: str

    def __init__(self, text: str) -> None:
        """Use `uavam.plan` or `Plan.from_json`."""
        super().__init__(json.loads(text))
        object.__setattr__(self, "_text", text)

    @classmethod
    def from_json(cls, text: str | bytes) -> Plan:
        """A stored plan of any format. It is well formed, but only `uavam.check` can say that it is safe."""
        return cls(Call("show").file("plan", text).run().decode())

    def to_json(self) -> str:
        """The document, as `uavam plan --format json` prints it."""
        return self._text

    def __reduce__(self) -> tuple[Any, ...]:
        return Plan, (self._text,)

    def __repr__(self) -> str:
        return Call("show", format="table").file("plan", self._text).run().decode().partition("\n\n")[0]


class Report(Record):
    """The checker's answer. It is true only if the verdict is "proved", and not "refuted" or "undecided"."""

    verdict: str
    average_rate: float | None
    rate_ceiling: float
    gap: float | None
    findings: tuple[Record, ...]
    limit: float
    steps: Table
    version: str
    sha256: str

    def __bool__(self) -> bool:
        return self.verdict == "proved"


class Replay(Record):
    """A plan against a flight log. It is true only if every step holds."""

    holds: bool
    greatest_bound: float
    headroom: float
    steps: Table

    def __bool__(self) -> bool:
        return self.holds


class Flight(Record):
    """What each rule delivers over a whole flight; and each of its frames or transmissions, if they are listed."""

    rules: Table
    frames: Table
    blocks: Table


class Ber(Record):
    """The bit error rate at one point: bounded, exact where there is a closed form, and simulated if asked for."""

    snr_db: float
    union_bound: float
    exact: float | None
    psk_approximation: float | None
    simulated: Record | None


class Message(Record):
    """The steps that a feedback message carries, and the age at which its frame ends."""

    steps: Table
    end_s: float


def frozen(value: Any, key: str = "") -> object:
    if key in TABLES and isinstance(value, list) and value:
        value = as_table(value)
    if isinstance(value, np.ndarray):
        return read_only(value)
    if isinstance(value, dict):
        return Record(value)
    return tuple(frozen(each) for each in value) if isinstance(value, list) else value


def read_only(array: NDArray[Any]) -> Table:
    return np.frombuffer(array.tobytes(), array.dtype).view(np.recarray)


def as_table(rows: list[dict[str, Any]]) -> NDArray[Any]:
    """A replay's tracked counts become columns, as in CSV."""
    for row in rows:
        row.update({f"tracked_{name}": value for name, value in dict(row.pop("tracked", None) or {}).items()})
    names = dict.fromkeys(name for row in rows for name in row)
    columns = {name: column(name, [row.get(name) for row in rows]) for name in names}
    array = np.empty(len(rows), [(name, values.dtype) for name, values in columns.items()])
    for name, values in columns.items():
        array[name] = values
    return array


def column(name: str, values: list[Any]) -> NDArray[Any]:
    """Among numbers, null becomes NaN. Objects become records."""
    if isinstance(values[0], dict):
        return as_table(values)
    if any(isinstance(value, str | list) for value in values):
        return np.array(["" if value is None else str(value) for value in values])
    if None in values:
        return np.array(values, float)
    is_count = name in WHOLE and all(isinstance(value, int) for value in values)
    return np.array(values, bool if isinstance(values[0], bool) else int if is_count else float)
