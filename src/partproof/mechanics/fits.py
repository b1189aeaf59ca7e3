"""ISO 286 limits and fits, for sizes up to 500 mm.

Every class is put together as ISO 286-1 does it, from a table of tolerance grades and one of fundamental
deviations. Covered are the grades IT1 to IT18 and the letters A to ZC and a to zc, but not CD, EF and FG.
"""

import csv
import re
from functools import cache
from importlib.resources import files

__all__ = ["clearances", "deviations", "tolerance"]

_LARGEST = 500
_CLEARANCE_LETTERS = ("a", "b", "c", "d", "e", "f", "g", "h")
_LETTERS = (
    *_CLEARANCE_LETTERS,
    "js",
    "j",
    "k",
    "m",
    "n",
    "p",
    "r",
    "s",
    "t",
    "u",
    "v",
    "x",
    "y",
    "z",
    "za",
    "zb",
    "zc",
)
Row = dict[str, float]


def tolerance(size_mm: float, grade: int) -> float:
    """The standard tolerance IT of a grade from 1 to 18, in mm, for a size over 0 and up to 500 mm.

    >>> tolerance(25, 7)
    0.021
    """
    return _millimetres(_grade(size_mm, grade))


def deviations(size_mm: float, tolerance_class: str) -> tuple[float, float]:
    """The lower and upper limit deviation, in mm. Capitals are holes, and small letters shafts.

    A size on the border of two steps belongs to the lower one. JS and js are ± IT / 2, not rounded.
    Raises ValueError for a class or a size that the standard does not define.

    >>> deviations(25, "H7"), deviations(15.3, "g5")
    ((0.0, 0.021), (-0.014, -0.006))
    """
    letters, grade = _parsed(tolerance_class)
    width = _grade(size_mm, grade)
    if letters.lower() == "js":
        lower: float | None = -width / 2
    elif letters.islower():
        lower = _shaft_lower(size_mm, letters, grade)
    else:
        upper = _hole_upper(size_mm, letters.lower(), grade)
        lower = None if upper is None else upper - width
    if lower is None or (size_mm <= 1 and letters.lower() in ("a", "b")):
        raise ValueError(f"ISO 286 does not define {tolerance_class} for a size of {size_mm:g} mm")
    return _millimetres(lower), _millimetres(lower + width)


def clearances(size_mm: float, hole: str, shaft: str) -> tuple[float, float]:
    """The least and the greatest clearance of a fit, in mm: EI − es and ES − ei. Negative is interference.

    >>> clearances(25, "H7", "g6"), clearances(15.3, "R6", "g5")
    ((0.007, 0.041), (-0.025, -0.006))
    """
    (hole_lower, hole_upper), (shaft_lower, shaft_upper) = deviations(size_mm, hole), deviations(size_mm, shaft)
    if not hole.isupper() or not shaft.islower():
        raise ValueError(f"a fit is a hole in capitals and a shaft in small letters, such as H7/g6, not {hole}/{shaft}")
    return round(hole_lower - shaft_upper, 9) + 0.0, round(hole_upper - shaft_lower, 9) + 0.0


def _parsed(tolerance_class: str) -> tuple[str, int]:
    match = re.fullmatch(r"([a-z]+|[A-Z]+)([1-9][0-9]?)", tolerance_class)
    if not match or match[1].lower() not in _LETTERS:
        raise ValueError(
            f"'{tolerance_class}' is not a known ISO 286 class: write a grade from 1 to 18 after one of "
            f"{', '.join(_LETTERS)} for a shaft (g6), or after the same in capitals for a hole (H7)"
        )
    return match[1], int(match[2])


def _shaft_lower(size: float, letters: str, grade: int) -> float | None:
    """ei in µm, or None where it is not defined."""
    row = _row("iso286_deviations.csv", size)
    if letters in _CLEARANCE_LETTERS:
        return row[letters] - _grade(size, grade)
    if letters == "k" and not 4 <= grade <= 7:
        return 0
    return row.get(f"j{grade}" if letters == "j" else letters)


def _hole_upper(size: float, letters: str, grade: int) -> float | None:
    """ES in µm, or None where it is not defined. A hole mirrors the shaft of its letter, with exceptions."""
    row = _row("iso286_deviations.csv", size)
    if letters in _CLEARANCE_LETTERS:
        return _grade(size, grade) - row[letters]
    if letters == "j":
        return row.get(f"J{grade}")
    if letters not in row or (letters == "n" and grade > 8 and size <= 1):
        return None
    if size <= 3:
        return -row[letters]
    if grade > (8 if letters in ("k", "m", "n") else 7):
        return {"k": None, "n": 0}.get(letters, -row[letters])
    if grade < 3:  # the standard gives no Δ for these
        return None
    if (letters, grade) == ("m", 6) and 250 < size <= 315:  # its one special case: the rule would give −11
        return -9
    # Δ makes a fit such as P7/h6 the same as H7/p6.
    return -row[letters] + _grade(size, grade) - _grade(size, grade - 1)


def _grade(size: float, grade: int) -> float:
    row = _row("iso286_grades.csv", size)
    if f"IT{grade}" not in row:
        raise ValueError(f"the ISO 286 grade must be from 1 to 18, not {grade}")
    if grade >= 14 and size <= 1:
        raise ValueError(f"ISO 286 does not define IT{grade} for a size of {size:g} mm")
    return row[f"IT{grade}"]


def _row(table: str, size: float) -> Row:
    if not 0 < size <= _LARGEST:
        raise ValueError(f"the ISO 286 tables cover sizes over 0 and up to {_LARGEST} mm, not {size:g} mm")
    return next(row for row in _table(table) if size <= row["upto_mm"])


@cache
def _table(name: str) -> list[Row]:
    lines = (files("partproof.mechanics") / "data" / name).read_text("utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return [{column: float(cell) for column, cell in row.items() if cell} for row in rows]


def _millimetres(micrometres: float) -> float:
    return round(micrometres / 1000, 9) + 0.0
