"""ISO metric threads, and the stress in a screw while it is tightened."""

from dataclasses import dataclass
from math import atan, cos, hypot, pi, radians, sqrt, tan

__all__ = ["Thread", "Tightening", "tightening"]


@dataclass(frozen=True)
class Thread:
    """A 60° thread of nominal diameter d and pitch P, in mm. Its diameters are rounded to 1 µm, as tables give them.

    Raises ValueError if the pitch leaves no core.

    >>> Thread(5, 0.8).pitch_diameter, Thread(5, 0.8).minor_diameter
    (4.48, 4.019)
    """

    diameter: float
    pitch: float

    def __post_init__(self) -> None:
        if self.pitch <= 0 or self.minor_diameter <= 0:
            raise ValueError(f"a {self.diameter:g} mm screw cannot have a pitch of {self.pitch:g} mm")

    @property
    def pitch_diameter(self) -> float:
        """d₂ = d − 3 √3 P / 8."""
        return round(self.diameter - 3 * sqrt(3) * self.pitch / 8, 3)

    @property
    def minor_diameter(self) -> float:
        """The screw's core: d₃ = d − 17 √3 P / 24."""
        return round(self.diameter - 17 * sqrt(3) * self.pitch / 24, 3)


@dataclass(frozen=True)
class Tightening:
    """The torque in the thread in N·m, without the friction under the head, and the core's stresses in MPa."""

    thread_torque: float
    tension: float
    torsion: float

    @property
    def stress(self) -> float:
        """Tresca's equivalent stress, √(σ² + 4 τ²)."""
        return hypot(self.tension, 2 * self.torsion)


def tightening(thread: Thread, preload: float, friction: float) -> Tightening:
    """A screw at a preload F ≥ 0 in N, with a coefficient of friction μ from 0 to 1 in its thread.

    T = F d₂ tan(ψ + φ) / 2, with tan ψ = P / π d₂ and tan φ = μ / cos 30°. σ = 4 F / π d₃² and τ = 16 T / π d₃³.

    >>> round(tightening(Thread(5, 0.8), 3334.3, 0.3).stress, 1)
    549.1
    """
    if preload < 0 or not 0 <= friction <= 1:
        raise ValueError(f"need a preload of 0 or more and a friction from 0 to 1, not {preload:g} and {friction:g}")
    lead_angle = atan(thread.pitch / (pi * thread.pitch_diameter))
    friction_angle = atan(friction / cos(radians(30)))
    torque = preload * thread.pitch_diameter / 2 * tan(lead_angle + friction_angle)
    core = thread.minor_diameter
    return Tightening(torque / 1000, 4 * preload / (pi * core**2), 16 * torque / (pi * core**3))
