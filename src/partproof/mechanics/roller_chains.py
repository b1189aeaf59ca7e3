"""Roller chains, and the teeth of their sprockets to ISO 606.

In the formulas p is the pitch, d₁ the roller's diameter, z the number of teeth and d the pitch diameter.
"""

import csv
from cmath import phase, rect
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from math import acos, cbrt, pi, radians, sin

from partproof.mechanics.outline import Outline, Pen, Point

__all__ = [
    "FEWEST_FREE_TEETH",
    "Chain",
    "ToothGap",
    "chain",
    "pitch_diameter",
    "root_diameter",
    "tip_diameter",
    "tooth_gap",
    "toothed",
]

_FEWEST_TEETH = 5
FEWEST_FREE_TEETH = 8  # with fewer, a roller can strike the standard's flank as it swings into its seat


@dataclass(frozen=True)
class Chain:
    """A simplex chain's sizes, in mm."""

    name: str
    pitch: float
    roller_diameter: float
    inner_width: float

    @property
    def widest_tooth(self) -> float:
        """0.93 of the width between the inner plates."""
        return 0.93 * self.inner_width


@dataclass(frozen=True)
class ToothGap:
    """The roller's seat, an arc over ``seating_angle`` degrees, and the convex flanks that leave it tangentially."""

    seating_radius: float
    seating_angle: float
    flank_radius: float


def chain(name: str) -> Chain:
    """A listed chain, with or without the simplex suffix. Raises ValueError for any other.

    >>> chain("08B-1")
    Chain(name='08B', pitch=12.7, roller_diameter=8.51, inner_width=7.75)
    """
    if (found := _chains().get(name.strip().upper().removesuffix("-1"))) is None:
        raise ValueError(f"'{name}' is not a listed chain; those are {', '.join(_chains())}")
    return found


def pitch_diameter(chain: Chain, teeth: int) -> float:
    """d = p / sin(180° / z), in mm. Here and below, z is at least 5.

    >>> round(pitch_diameter(chain("08B"), 17) / 2, 3)
    34.558
    """
    _check_teeth(teeth)
    return chain.pitch / sin(pi / teeth)


def root_diameter(chain: Chain, teeth: int) -> float:
    """d − d₁, in mm.

    >>> round(root_diameter(chain("08B"), 6), 2)
    16.89
    """
    return pitch_diameter(chain, teeth) - chain.roller_diameter


def tip_diameter(chain: Chain, teeth: int, fraction: float) -> float:
    """In mm: from the least, d + p (1 − 1.6 / z) − d₁, at ``fraction`` 0, to the most, d + 1.25 p − d₁, at 1.

    >>> round(tip_diameter(chain("08B"), 6, 1), 3)
    32.765
    """
    return root_diameter(chain, teeth) + chain.pitch * _between(1 - 1.6 / teeth, 1.25, fraction)


def tooth_gap(chain: Chain, teeth: int, fraction: float) -> ToothGap:
    """From the narrowest gap that the standard allows, at ``fraction`` 0, to the widest, at 1.

    ============== ================= ======================
    ..             narrowest         widest
    seating radius 0.505 d₁          0.505 d₁ + 0.069 ∛d₁
    seating angle  140° − 90° / z    120° − 90° / z
    flank radius   0.12 d₁ (z + 2)   0.008 d₁ (z² + 180)
    ============== ================= ======================

    >>> tooth_gap(chain("08B"), 18, 0).seating_angle
    135.0
    """
    _check_teeth(teeth)
    roller = chain.roller_diameter
    return ToothGap(
        0.505 * roller + _between(0, 0.069 * cbrt(roller), fraction),
        _between(140, 120, fraction) - 90 / teeth,
        roller * _between(0.12 * (teeth + 2), 0.008 * (teeth**2 + 180), fraction),
    )


def toothed(chain: Chain, teeth: int, gap: ToothGap, tip_diameter: float) -> Outline:
    """A sprocket's outline about the origin, with a gap on +X: a seat, a flank, a tip and a flank to each tooth.

    Raises ValueError unless the flanks reach the tip circle, and leave a tip there of at least 1 % of the pitch.

    >>> size = chain("08B")
    >>> len(toothed(size, 17, tooth_gap(size, 17, 0.5), tip_diameter(size, 17, 0.5)).edges)
    68
    """
    root, tip, step = root_diameter(chain, teeth) / 2, tip_diameter / 2, 2 * pi / teeth
    seat_centre, outwards = root + gap.seating_radius, rect(1, pi - radians(gap.seating_angle / 2))
    seat_end = seat_centre + gap.seating_radius * outwards
    flank_centre = seat_end + gap.flank_radius * outwards
    cosine = (tip**2 + abs(flank_centre) ** 2 - gap.flank_radius**2) / (2 * tip * abs(flank_centre))
    if tip <= abs(seat_end) or abs(cosine) > 1:
        raise ValueError(f"the flanks do not meet a tip circle of {tip_diameter:g} mm")
    corner = phase(flank_centre) - acos(cosine)
    if (step - 2 * corner) * tip < 0.01 * chain.pitch:
        raise ValueError(f"the teeth come to a point at or below a tip circle of {tip_diameter:g} mm")

    def at(point: complex, tooth: int) -> Point:
        turned = point * rect(1, step * (tooth % teeth))
        return turned.real, turned.imag

    pen = Pen(at(seat_end.conjugate(), 0))
    for tooth in range(teeth):
        pen.arc_through(at(root, tooth), at(seat_end, tooth))
        pen.arc_about(at(flank_centre, tooth), at(rect(tip, corner), tooth))
        pen.arc_about((0, 0), at(rect(tip, -corner), tooth + 1))
        pen.arc_about(at(flank_centre.conjugate(), tooth + 1), at(seat_end.conjugate(), tooth + 1))
    return pen.close()


def _check_teeth(teeth: int) -> None:
    if teeth < _FEWEST_TEETH:
        raise ValueError(f"a sprocket needs at least {_FEWEST_TEETH} teeth, not {teeth}")


def _between(first: float, last: float, fraction: float) -> float:
    if not 0 <= fraction <= 1:
        raise ValueError(f"the fraction between the standard's limits must be from 0 to 1, not {fraction:g}")
    return first + (last - first) * fraction


@cache
def _chains() -> dict[str, Chain]:
    lines = (files("partproof.mechanics") / "data" / "roller_chains.csv").read_text("utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {row["name"]: Chain(row.pop("name"), **{k: float(v) for k, v in row.items()}) for row in rows}
