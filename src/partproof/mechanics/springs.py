"""Helical torsion springs of round wire, to EN 13906-3, and their fatigue on the Goodman line.

Lengths are in mm, angles in degrees, moments in N·mm and stresses in MPa. The wire is a slender beam in pure
bending, which holds for a coil of 4 to 20 wire diameters whose turns do not rub, with short legs.
"""

from math import pi


def torsion_moment(wire_diameter: float, mean_diameter: float, coils: float, modulus: float, angle: float) -> float:
    """M = d⁴ E α / (3667 D n), where 3667 is the standard's rounding of 64 × 180 / π.

    >>> round(torsion_moment(1, 10, 5, 206_000, 90), 1)
    101.1
    """
    return wire_diameter**4 * modulus * angle / (3667 * mean_diameter * coils)


def bending_stress(moment: float, wire_diameter: float) -> float:
    """σ = 32 M / (π d³), before the correction for curvature.

    >>> round(bending_stress(100 * pi, 2), 9)
    400.0
    """
    return 32 * moment / (pi * wire_diameter**3)


def curvature_factor(inner_radius: float, wire_diameter: float) -> float:
    """q = (2r/d + 1.07) / (2r/d + 0.25): how much higher the stress is on the inside of a bend of radius r.

    >>> round(curvature_factor(4.5, 1), 3)
    1.089
    """
    ratio = 2 * inner_radius / wire_diameter
    return (ratio + 1.07) / (ratio + 0.25)


def wound_bore(wire_diameter: float, mean_diameter: float, coils: float, angle: float) -> float:
    """The inside of a coil that is wound up by α. The wire keeps its length, so it is D n / (n + α/360) − d.

    >>> wound_bore(1, 10, 4, 360)
    7.0
    """
    return mean_diameter * coils / (coils + angle / 360) - wire_diameter


def goodman_safety(mean: float, amplitude: float, endurance_limit: float, tensile_strength: float) -> float:
    """k = 1 / (σa/σe + σm/Rm): the factor on both stresses that reaches the Goodman line. For σm ≥ 0.

    >>> goodman_safety(mean=250, amplitude=100, endurance_limit=400, tensile_strength=1000)
    2.0
    """
    return 1 / (amplitude / endurance_limit + mean / tensile_strength)
