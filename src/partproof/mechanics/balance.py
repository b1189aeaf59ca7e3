"""The balance of a single-cylinder crank. Unbalances are first moments in g·mm, positive away from the pin."""

from math import pi

STANDARD_GRAVITY = 9.80665  # m/s²


def balance_factor(unbalance: float, rotating_mass: float, reciprocating_mass: float, crank_radius: float) -> float:
    """K = (U − m_rot r) / (m_rec r): the share of the reciprocating mass that the crank balances.

    At K = 0 the crank balances only what rotates with its pin, and below that not even so much.

    >>> balance_factor(3000, rotating_mass=100, reciprocating_mass=100, crank_radius=20)
    0.5
    """
    if reciprocating_mass <= 0 or crank_radius <= 0:
        raise ValueError("a balance factor needs a positive reciprocating mass and crank radius")
    return (unbalance - rotating_mass * crank_radius) / (reciprocating_mass * crank_radius)


def required_unbalance(factor: float, rotating_mass: float, reciprocating_mass: float, crank_radius: float) -> float:
    """U = (m_rot + K m_rec) r. Divide it by a counterweight's radius to get that weight's mass.

    >>> required_unbalance(0.5, rotating_mass=100, reciprocating_mass=100, crank_radius=20)
    3000.0
    """
    return (rotating_mass + factor * reciprocating_mass) * crank_radius


def rod_shares(mass: float, length: float, centre: float) -> tuple[float, float]:
    """The masses at the small and the big end, m a / l and m (l − a) / l, that keep a rod's centre of mass.

    ``centre`` is a, measured from the big end's centre. It must lie between the eyes.

    >>> rod_shares(100, length=80, centre=20)
    (25.0, 75.0)
    """
    if not 0 < centre < length:
        raise ValueError(f"a centre of mass {centre:g} mm from the big end is not between the eyes")
    return mass * centre / length, mass * (length - centre) / length


def swung_centre(period_a: float, period_b: float, edge_distance: float, gravity: float = STANDARD_GRAVITY) -> float:
    """How far a body's centre of mass lies from knife edge A, from its periods in s about edges A and B.

    a = L (T_B² − c) / (T_A² + T_B² − 2c), where c = 4π²L/g is T² of a simple pendulum as long as L. The swings
    must be small. A thin bar swung from its ends has T² = 2c/3:

    >>> period = (2 / 3 * 4 * pi**2 * 0.3 / 9.80665) ** 0.5
    >>> round(swung_centre(period, period, 300), 9)
    150.0
    """
    simple = 4 * pi**2 * edge_distance / (1000 * gravity)
    from_a, from_b = period_a**2 - simple, period_b**2 - simple
    if from_a * from_b <= 0:
        raise ValueError("these periods put the centre of mass outside the knife edges")
    return edge_distance * from_b / (from_a + from_b)


def swung_inertia(mass: float, period: float, arm: float, gravity: float = STANDARD_GRAVITY) -> float:
    """I = m a (g T² / 4π² − a), in g·mm² about the centre of mass, which hangs ``arm`` = a below the edge.

    >>> period = (2 / 3 * 4 * pi**2 * 0.3 / 9.80665) ** 0.5
    >>> round(swung_inertia(12, period, 150))  # a thin bar: m l² / 12
    90000
    """
    inertia = mass * arm * (1000 * gravity * period**2 / (4 * pi**2) - arm)
    if inertia <= 0:
        raise ValueError(f"no body swings in {period:g} s with its centre of mass {arm:g} mm below the edge")
    return inertia


def recommended_linear(rod_ratio: float) -> float:
    """K = 0.50 + 0.36 λ, a rule of thumb for the least peak force. λ is crank radius over rod length.

    >>> recommended_linear(0.25)
    0.59
    """
    return 0.50 + 0.36 * rod_ratio


def recommended_quadratic(rod_ratio: float) -> float:
    """K = 0.50 + 0.41 λ − 0.17 λ², a closer rule for the same aim.

    >>> round(recommended_quadratic(0.25), 4)
    0.5919
    """
    return 0.50 + 0.41 * rod_ratio - 0.17 * rod_ratio**2


def recommended_for_mounts(stiffness_along: float, stiffness_across: float) -> float:
    """K = 1 / (1 + (c_along / c_across)²): it turns the first-order force towards the stiffer direction.

    >>> recommended_for_mounts(1000, 2000)
    0.8
    """
    return 1 / (1 + (stiffness_along / stiffness_across) ** 2)
