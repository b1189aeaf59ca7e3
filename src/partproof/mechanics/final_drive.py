"""Torque and forces of a chain drive to a road wheel, at a steady speed."""

from dataclasses import dataclass
from math import pi

from partproof.mechanics.roller_chains import Chain, pitch_diameter

__all__ = ["DriveLoads", "drive_loads"]


@dataclass(frozen=True)
class DriveLoads:
    """The front sprocket's speed in rpm, the wheel's torque in N·m, and forces in N at the road and in the chain."""

    sprocket_speed: float
    wheel_torque: float
    wheel_force: float
    chain_force: float


def drive_loads(
    *,
    power: float,
    road_speed: float,
    rolling_radius: float,
    chain: Chain,
    front_teeth: int,
    rear_teeth: int,
    chain_efficiency: float,
) -> DriveLoads:
    """The loads when the front sprocket delivers a power P in kW, at a road speed v > 0 in m/s.

    On a rolling radius r > 0 in mm the wheel turns at ω = v / r, and the sprocket at ω₁ = ω z₂ / z₁. The chain
    pulls with P / ω₁ r₁ on the front pitch radius r₁. The wheel's torque is η P / ω, and its force η P / v.

    >>> from partproof.mechanics.roller_chains import chain
    >>> gearing = dict(chain=chain("08B"), front_teeth=17, rear_teeth=34, chain_efficiency=1)
    >>> loads = drive_loads(power=10, road_speed=20, rolling_radius=300, **gearing)
    >>> round(loads.wheel_torque), round(loads.wheel_force), round(loads.chain_force)
    (150, 500, 2170)
    """
    if min(road_speed, rolling_radius) <= 0:
        raise ValueError("the road speed and the rolling radius must be above 0")
    front_radius = pitch_diameter(chain, front_teeth) / 2000  # m
    watts, wheel_speed = 1000 * power, 1000 * road_speed / rolling_radius  # rad/s
    sprocket_speed = wheel_speed * rear_teeth / front_teeth
    return DriveLoads(
        sprocket_speed=sprocket_speed * 30 / pi,
        wheel_torque=chain_efficiency * watts / wheel_speed,
        wheel_force=chain_efficiency * watts / road_speed,
        chain_force=watts / (sprocket_speed * front_radius),
    )
