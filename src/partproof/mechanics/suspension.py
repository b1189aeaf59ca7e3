"""Statics of a twin-shock swingarm and of its pivot pin. Forces are totals for both sides of the machine."""

from math import cos, pi, radians, sin

__all__ = ["arm_moment", "damper_force", "pin_moment", "pin_stresses", "pivot_reaction"]


def damper_force(
    axle_force: float, axle_distance: float, damper_distance: float, arm_angle: float, damper_angle: float
) -> float:
    """The force, in N, that balances the moment of a vertical axle force: Fd = Fz a cos α / (b sin β).

    The axle is a and the dampers are b from the pivot, both on the arm's centre line. The arm slopes by α, and
    the dampers stand at β to it, where 0° < β < 180°. The moments of the chain and of the tyre's drive are left out.

    >>> round(damper_force(1000, 400, 200, 0, 30))
    4000
    """
    if not 0 < damper_angle < 180 or damper_distance <= 0:
        raise ValueError("the dampers need a lever: a distance above 0, and an angle between 0° and 180° to the arm")
    return axle_force * axle_distance * cos(radians(arm_angle)) / (damper_distance * sin(radians(damper_angle)))


def arm_moment(axle_force: float, axle_distance: float, damper_distance: float, arm_angle: float) -> float:
    """The largest bending moment, in N·m, of both arms as a beam that rests on the pivot and the dampers.

    M = Fz cos α (a − b) at the dampers if they are ahead of the axle, or Fz cos α a (b − a) / b at the axle.

    >>> arm_moment(1000, 400, 300, 0), arm_moment(1000, 400, 500, 0)
    (100.0, 80.0)
    """
    if min(axle_distance, damper_distance) <= 0:
        raise ValueError("the axle and the dampers must both be behind the pivot")
    lever = abs(axle_distance - damper_distance) * min(1, axle_distance / damper_distance)
    return axle_force * cos(radians(arm_angle)) * lever / 1000


def pivot_reaction(
    *,
    axle_force: float,
    damper_force: float,
    chain_force: float,
    wheel_force: float,
    arm_angle: float,
    damper_angle: float,
    chain_angle: float,
) -> tuple[float, float]:
    """What the arm puts on its pivot, in N: along the arm towards the axle, and across it upwards.

    Rx = Fd cos β − Fz sin α − Fc cos γ − Fw cos α, and Ry = −Fd sin β + Fz cos α − Fc sin γ − Fw sin α. The arm
    falls by α towards the axle; the dampers stand at β to it and the chain at γ. Any angles are valid.

    >>> forces = dict(axle_force=1000, damper_force=1200, chain_force=300, wheel_force=100)
    >>> [round(part) for part in pivot_reaction(**forces, arm_angle=0, damper_angle=90, chain_angle=0)]
    [-400, -200]
    """
    alpha, beta, gamma = radians(arm_angle), radians(damper_angle), radians(chain_angle)
    along = damper_force * cos(beta) - axle_force * sin(alpha) - chain_force * cos(gamma) - wheel_force * cos(alpha)
    across = -damper_force * sin(beta) + axle_force * cos(alpha) - chain_force * sin(gamma) - wheel_force * sin(alpha)
    return along, across


def pin_moment(reaction: float, lever: float) -> float:
    """M = R l / 2 in N·m: constant between two bearings that share R, each a ``lever`` l ≥ 0 in mm from a free support.

    >>> pin_moment(2000, 30)
    30.0
    """
    return reaction / 2 * lever / 1000


def pin_stresses(reaction: float, lever: float, diameter: float, bore: float) -> tuple[float, float]:
    """Bending and mean shear stress, in MPa, of a pin with half the reaction R at ``lever`` l from each support.

    σ = (R l / 2) 32 D / π (D⁴ − d⁴) and τ = (R / 2) 4 / π (D² − d²), for a bore 0 ≤ d < D.

    >>> [round(stress, 2) for stress in pin_stresses(1956.9, 28.5, 22, 17)]
    [41.46, 6.39]
    """
    if not 0 <= bore < diameter:
        raise ValueError(f"the bore must be from 0 to below the pin's {diameter:g} mm, not {bore:g} mm")
    modulus, area = pi * (diameter**4 - bore**4) / (32 * diameter), pi * (diameter**2 - bore**2) / 4
    return 1000 * pin_moment(reaction, lever) / modulus, reaction / 2 / area
