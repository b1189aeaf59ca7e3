"""A two-shaft gearbox in constant mesh, and its plate clutch."""

from collections.abc import Sequence
from dataclasses import dataclass


def disc_inertia(mass: float, radius: float) -> float:
    """J = m r² / 2, in kg·mm², of a solid disc or shaft.

    >>> disc_inertia(2000, 10)
    100.0
    """
    return mass * radius**2 / 2000


@dataclass(frozen=True)
class GearPair:
    """Two wheels that are always in mesh. One idles on its shaft until the gear is engaged."""

    ratio: float  # output teeth over input teeth
    input_inertia: float
    output_inertia: float
    input_idles: bool


def reduced_inertia(input_shaft: float, output_shaft: float, pairs: Sequence[GearPair], engaged: GearPair) -> float:
    """J = Σ Jᵢ (ωᵢ / ω)², seen from the input shaft. An idling wheel is driven by its mate on the other shaft.

    >>> pair = GearPair(ratio=2, input_inertia=1, output_inertia=8, input_idles=False)
    >>> reduced_inertia(10, 4, [pair], engaged=pair)
    14.0
    """
    total = input_shaft + output_shaft / engaged.ratio**2
    for pair in pairs:
        input_speed = pair.ratio / engaged.ratio if pair.input_idles else 1
        total += (pair.input_inertia + pair.output_inertia / pair.ratio**2) * input_speed**2
    return total


def clutch_clamp_force(torque: float, friction: float, faces: int, outer_diameter: float, bore: float) -> float:
    """F = T / (μ z r), with T in N·m and r = (D + d) / 4 for a worn-in lining. Every face carries all of F.

    >>> clutch_clamp_force(10, 0.5, faces=4, outer_diameter=120, bore=80)
    100.0
    """
    return 1000 * torque / (friction * faces * (outer_diameter + bore) / 4)
