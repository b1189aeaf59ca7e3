"""Loads on a spoked rim, and the limits of the machine that presses a coupling into its two ends."""


def spoke_bed_pressure(spokes: int, tension: float, area: float) -> float:
    """p = n F / A in MPa: the pull F (N) of n spokes, spread over the area A (mm²) of the whole spoke bed.

    >>> round(spoke_bed_pressure(36, 1000, 7890), 3)
    4.563
    """
    _positive(spokes=spokes, tension=tension, area=area)
    return spokes * tension / area


def gripper_force(yield_strength: float, contact_area: float, safety: float) -> float:
    """F = 2 Re A / k in N: what two jaws together may press with before they mark the coupling.

    Re is its yield strength (MPa), A the smaller of the areas on which a jaw bears (mm²), and k the safety factor.

    >>> round(gripper_force(250, 2 * 1.11 * 8, 2), 6)
    4440.0
    """
    _positive(yield_strength=yield_strength, contact_area=contact_area, safety=safety)
    return 2 * yield_strength * contact_area / safety


def joining_force(grip: float, friction: float) -> float:
    """F = μ G in N: the push along the coupling that jaws pressing with G (N, both together) hold by friction μ.

    >>> round(joining_force(4440, 0.61), 6)
    2708.4
    """
    _positive(grip=grip, friction=friction)
    return friction * grip


def least_engagement(length: float, release_gap: float) -> float:
    """e = (l − g) / 2 in mm: the shorter part of a coupling of length l in one rim end, at worst.

    The jaws hold it centred until the ends are g apart, with 0 ≤ g < l. One end may then take all of the rest.

    >>> least_engagement(60, 10)
    25.0
    """
    if not 0 <= release_gap < length:
        raise ValueError(f"release_gap must be from 0 to less than the length of {length:g} mm, not {release_gap:g}")
    return (length - release_gap) / 2


def _positive(**values: float) -> None:
    for name, value in values.items():
        if not value > 0:
            raise ValueError(f"{name} must be greater than zero, not {value:g}")
