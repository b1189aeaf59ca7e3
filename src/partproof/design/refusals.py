"""Restate pydantic's errors with the file, line and parameter that caused them."""

import re
from collections.abc import Collection
from typing import Any

from pydantic import ValidationError

from partproof.design.parameters import Conflict, Conflicts
from partproof.design.tree import dotted
from partproof.design.values import Entry, Values
from partproof.errors import Place, Problem

_BOUNDS = {
    "greater_than": ("gt", "more than", "larger"),
    "greater_than_equal": ("ge", "at least", "larger"),
    "less_than": ("lt", "less than", "smaller"),
    "less_than_equal": ("le", "at most", "smaller"),
}


def refusals(
    error: ValidationError, values: Values, place: Place, prefix: str = "", reported: Collection[str] = ()
) -> list[Problem]:
    """One problem for each of pydantic's errors, other than those about the ``reported`` names."""
    problems = []
    for detail in error.errors():
        name = dotted(prefix, *(str(key).lower() for key in detail["loc"]))
        if name in reported:
            continue
        context = detail.get("ctx", {})
        cause, entry = context.get("error"), values.entries.get(name)
        if isinstance(cause, Conflicts):
            problems += [_conflict(conflict, name, values, place) for conflict in cause.conflicts]
        elif detail["type"] in _BOUNDS:
            key, relation, direction = _BOUNDS[detail["type"]]
            unit = entry.slot.unit.symbol if entry else ""
            message = f"must be {relation} {_shown(context[key], unit)}, not {_shown(detail['input'], unit)}"
            problems.append(Problem(message, f"Give a {direction} value.", _place(name, values, place), name))
        else:
            message = str(cause or detail["msg"])
            named = [word for word in re.findall(r"[a-z_][\w.]*\w", message) if dotted(name, word) in values.entries]
            if named:
                problems.append(_conflict(Conflict(named, message, ""), name, values, place))
            else:
                problems.append(Problem(message, "", _place(name, values, place), name))
    return problems


def _conflict(conflict: Conflict, group: str, values: Values, place: Place) -> Problem:
    names = [dotted(group, name) for name in conflict.parameters]
    entries = [entry for name in names if (entry := _entry(name, values))]
    if not entries:
        return Problem(conflict.message, conflict.remedy, _place(names[0], values, place), ", ".join(names))
    # The latest word is the likeliest cause: the command line, then the design's own file.
    blamed = min(
        entries,
        key=lambda e: (
            e.scalar.place.line is not None or e.scalar.origin == "default",
            e.scalar.place.file != place.file,
        ),
    )
    listed = ", ".join(_stated(entry, values, blamed.scalar.place) for entry in entries)
    return Problem(f"{conflict.message} ({listed})", conflict.remedy, blamed.scalar.place, blamed.name)


def _entry(name: str, values: Values) -> Entry | None:
    """The parameter of that name; for a part that an assembly derives, the only one that ends so."""
    if name in values.entries:
        return values.entries[name]
    matches = [entry for full, entry in values.entries.items() if full.endswith(f".{name}")]
    return matches[0] if len(matches) == 1 else None


def _stated(entry: Entry, values: Values, beside: Place) -> str:
    value = values.resolved[entry.name]
    text = f"{entry.name} = {_shown(value, entry.slot.unit.symbol) if entry.is_numeric else entry.scalar.text}"
    place = entry.scalar.place
    if place == beside or place.line is None:
        return text
    return f"{text} on line {place.line}" if place.file == beside.file else f"{text} at {place}"


def _place(name: str, values: Values, fallback: Place) -> Place:
    inside = (entry for full, entry in values.entries.items() if full == name or full.startswith(f"{name}."))
    return next((entry.scalar.place for entry in inside if entry.scalar.origin != "default"), fallback)


def _shown(number: Any, unit: str) -> str:
    return f"{number:g} {unit}".strip()
