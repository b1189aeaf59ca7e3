"""A check, as it appears in a report."""

from typing import Any

Check = dict[str, Any]
_SOUNDNESS = ("solid", "analytic", "mesh", "step")


def comparison(
    name: str, part: str | None, kind: str, actual: float, expected: float | None, tolerance: float, unit: str = ""
) -> Check:
    """``actual`` must be within the absolute ``tolerance`` of ``expected``; with none, the check is skipped."""
    within = expected is not None and abs(actual - expected) <= tolerance  # a NaN is not
    status = "skipped" if expected is None else "passed" if within else "failed"
    figures = {"actual": actual, "expected": expected, "tolerance": tolerance, "unit": unit}
    return {"name": name, "part": part, "kind": kind, "status": status, **figures}


def limit(
    name: str,
    part: str | None,
    kind: str,
    value: float,
    unit: str,
    bounds: tuple[float | None, float | None],
    remedy: str,
    advisory: bool = False,
) -> Check:
    """``value`` must lie within ``bounds``. The margin is its distance inside the nearer of them."""
    minimum, maximum = bounds
    margins = [(sign * (value - bound), bound) for sign, bound in ((1, minimum), (-1, maximum)) if bound is not None]
    margin, nearer = min(margins)
    rounding = 1e-9 * abs(nearer) or 1e-12  # a value that sits on its limit meets it
    check = comparison(name, part, kind, float(value), float(nearer), rounding, unit)
    check["status"] = "passed" if margin >= -rounding else "warned" if advisory else "failed"
    return check | {"minimum": minimum, "maximum": maximum, "margin": float(margin), "remedy": remedy}


def remedied(checks: list[Check], remedy: str) -> list[Check]:
    """The checks, with what to do about each that has failed."""
    return [check | {"remedy": remedy} if check["status"] == "failed" else check for check in checks]


def failures(checks: list[Check]) -> list[Check]:
    return [check for check in checks if check["status"] == "failed"]


def is_sound(checks: list[Check]) -> bool:
    """Whether the geometry can be trusted. A failed rule or requirement does not change that."""
    return not any(check["kind"] in _SOUNDNESS for check in failures(checks))
