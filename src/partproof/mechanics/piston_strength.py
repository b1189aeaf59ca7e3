"""Handbook stresses in a piston, its rings and pin, and the liner. All are nominal and cold, without notches."""

from math import pi, sqrt

from partproof.mechanics.body import GRAMS_PER_MM3


def crown_bending(pressure: float, radius: float, thickness: float) -> float:
    """σ = 0.25 p (r / t)², the piston handbooks' figure for an aluminium crown over a cavity of radius r.

    >>> crown_bending(4, 20, 5)
    16.0
    """
    return 0.25 * pressure * (radius / thickness) ** 2


def section_tension(volume_above: float, density: float, acceleration: float, area: float) -> float:
    """σ = ρ V a / A, as the metal above a section is stopped at the top. ρ is in kg/m³, and a in m/s².

    >>> round(section_tension(10_000, 2500, 10_000, 500), 9)
    0.5
    """
    return volume_above * density * GRAMS_PER_MM3 / 1000 * acceleration / area


def ring_land(pressure: float, bore: float, root: float, height: float) -> tuple[float, float, float]:
    """Bending, shear and √(σ² + 3τ²) at the root of the land under the top ring.

    F = 0.68 p π (D² − d²) / 4 acts at the lever (D − d) / 4 on W = π d h² / 6, and shears the area π d h.

    >>> [round(stress, 2) for stress in ring_land(5, 50, 46, 3)]
    [4.73, 2.37, 6.26]
    """
    force = 0.68 * pressure * pi * (bore**2 - root**2) / 4
    bending, shear = force * (bore - root) / 4 / (pi * root * height**2 / 6), force / (pi * root * height)
    return bending, shear, sqrt(bending**2 + 3 * shear**2)


def ring_bending(modulus: float, width: float, from_radius: float, to_radius: float) -> float:
    """σ = (E t / 2)(1/r₁ − 1/r₀), in a ring of radial width t that is bent from the mean radius r₀ to r₁.

    >>> round(ring_bending(100_000, 2, 25, 20), 9)
    1000.0
    """
    return modulus * width / 2 * (1 / to_radius - 1 / from_radius)


def pin_bending(force: float, diameter: float, bore: float, length: float, boss_gap: float, bush: float) -> float:
    """σ = M / W, with M = F (l + 2b − 1.5a) / 12 and W = 0.1 d³ (1 − α⁴).

    The pin is l long, the bosses are b apart, the bush bears over a, and α is the pin's bore over its diameter d.

    >>> round(pin_bending(1200, 10, 0, length=30, boss_gap=15, bush=10), 9)
    45.0
    """
    return force * (length + 2 * boss_gap - 1.5 * bush) / 12 / (0.1 * diameter**3 * (1 - (bore / diameter) ** 4))


def pin_shear(force: float, diameter: float, bore: float) -> float:
    """τ = 0.85 F (1 + α + α²) / (d² (1 − α⁴)), at the neutral plane between the bush and a boss.

    >>> pin_shear(1000, 10, 0)
    8.5
    """
    ratio = bore / diameter
    return 0.85 * force * (1 + ratio + ratio**2) / (diameter**2 * (1 - ratio**4))


def liner_hoop(pressure: float, bore: float, wall: float) -> float:
    """σ = p D / 2t, for a thin wall. The axial stress of a closed tube is half of it.

    >>> liner_hoop(4, 50, 5)
    20.0
    """
    return pressure * bore / (2 * wall)
