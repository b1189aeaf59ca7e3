"""Exact motion of a slider-crank at constant speed, and the loads that it puts on the crankcase.

The cylinder lies along +Y. The crank angle θ counts from top dead centre, and the pin moves first towards +X,
which is "across". The rod leans by β, with sin β = λ sin θ.
"""

from dataclasses import dataclass
from math import acos, degrees, pi
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from partproof.mechanics.placement import Array

Rpm = TypeVar("Rpm", float, Array)  # one speed, or a column of them that gives a row of results for each


def angular_speed(speed: Rpm) -> Rpm:
    """ω = π n / 30, in rad/s, from rpm.

    >>> round(angular_speed(60) / pi, 9)
    2.0
    """
    return pi * speed / 30


def centrifugal_force(mass: float, radius: float, speed: Rpm) -> Rpm:
    """F = m r ω². For a reciprocating mass this is the amplitude of the first order.

    >>> round(centrifugal_force(1000, 1000, 30 / pi), 9)
    1.0
    """
    return mass * radius * angular_speed(speed) ** 2 / 1e6


@dataclass(frozen=True)
class SliderCrank:
    """A crank and a rod, with the cylinder's axis through the crank's. Motion is positive away from the head.

    >>> crank = SliderCrank(crank_radius=30, rod_length=50)
    >>> round(float(crank.travel(90)), 9), round(crank.angle_at(40), 9)
    (40.0, 90.0)
    """

    crank_radius: float
    rod_length: float

    def __post_init__(self) -> None:
        if not 0 < self.crank_radius < self.rod_length:
            raise ValueError("the crank radius must be positive, and shorter than the rod")

    @property
    def rod_ratio(self) -> float:
        """λ = r / l."""
        return self.crank_radius / self.rod_length

    def rod_angle(self, angle: ArrayLike) -> Array:
        """β, in degrees."""
        return np.degrees(np.arcsin(self.rod_ratio * self._terms(angle)[0]))

    def travel(self, angle: ArrayLike) -> Array:
        """s = r (1 − cos θ) + l (1 − cos β), in mm below top dead centre."""
        _, cosine, upright = self._terms(angle)
        return self.crank_radius * (1 - cosine) + self.rod_length * (1 - upright)

    def velocity(self, angle: ArrayLike, speed: Rpm) -> Array:
        """v = r ω sin θ (1 + λ cos θ / cos β), in m/s."""
        sine, cosine, upright = self._terms(angle)
        return self.crank_radius / 1000 * angular_speed(speed) * sine * (1 + self.rod_ratio * cosine / upright)

    def acceleration(self, angle: ArrayLike, speed: Rpm) -> Array:
        """a = r ω² (cos θ + λ (cos 2θ + λ² sin⁴θ) / cos³β), in m/s²."""
        sine, cosine, upright = self._terms(angle)
        higher = self.rod_ratio * (cosine**2 - sine**2 + self.rod_ratio**2 * sine**4) / upright**3
        return self.crank_radius / 1000 * angular_speed(speed) ** 2 * (cosine + higher)

    def rod_acceleration(self, angle: ArrayLike, speed: Rpm) -> Array:
        """β̈ = −ω² λ (1 − λ²) sin θ / cos³β, in rad/s²."""
        sine, _, upright = self._terms(angle)
        return -(angular_speed(speed) ** 2) * self.rod_ratio * (1 - self.rod_ratio**2) * sine / upright**3

    def angle_at(self, travel: float) -> float:
        """The angle, 0 to 180°, at which the piston is ``travel`` below the top (law of cosines)."""
        if not 0 <= travel <= 2 * self.crank_radius:
            raise ValueError(f"a travel of {travel:g} mm is outside the stroke of {2 * self.crank_radius:g} mm")
        radius, rod = self.crank_radius, self.rod_length
        height = radius + rod - travel
        return degrees(acos(max(-1.0, min(1.0, (height**2 + radius**2 - rod**2) / (2 * height * radius)))))

    def fastest_angle(self) -> float:
        """The angle on the way down at which the piston is fastest: where its acceleration is zero."""
        angles = np.linspace(0, 90, 1801)
        accelerations = self.acceleration(angles, 1)
        after = int(np.argmax(accelerations < 0))
        return float(np.interp(0, accelerations[[after, after - 1]], angles[[after, after - 1]]))

    def _terms(self, angle: ArrayLike) -> tuple[Array, Array, Array]:
        """sin θ, cos θ and cos β."""
        theta = np.radians(np.asarray(angle, float))
        return np.sin(theta), np.cos(theta), np.sqrt(1 - (self.rod_ratio * np.sin(theta)) ** 2)


@dataclass(frozen=True, eq=False)
class Loads:
    """The last axis is the crank angle. Forces are in N, along +Y and across +X, and moments in N·m."""

    bearing_along: Array  # of the crank on both main bearings together
    bearing_across: Array
    shaking_along: Array  # on the whole engine, in which the gas forces cancel
    shaking_across: Array
    rolling_moment: Array  # of the piston's side thrust on the engine, about +Z through the crank axis
    torque: Array  # on the crank, in its direction of turning


@dataclass(frozen=True)
class CrankTrain:
    """A slider-crank with its masses. The rotating mass is not needed: ``balance_factor`` is what is left of it.

    Two masses at a rod's eyes have the inertia m a b, not the rod's own I. ``rod_inertia_excess`` is I − m a b,
    in g·mm², and with it the rod is exactly a rigid body.
    """

    motion: SliderCrank
    reciprocating_mass: float
    balance_factor: float
    rod_inertia_excess: float = 0.0

    def loads(self, angle: ArrayLike, speed: Rpm, gas_force: ArrayLike = 0.0) -> Loads:
        """The loads at constant ``speed``, with ``gas_force`` pushing the piston towards the crank.

        The rod presses the pin down with P = F_gas − m_rec a, and across with Q = P tan β − ΔI β̈ / (l cos β).
        The crank adds K m_rec r ω², opposite the pin.

        >>> train = CrankTrain(SliderCrank(25, 100), reciprocating_mass=200, balance_factor=0.5)
        >>> round(float(train.loads(0, 3000 / pi).bearing_along), 6)  # m r ω² (1 + λ − K)
        37.5
        """
        motion, theta = self.motion, np.radians(np.asarray(angle, float))
        lean = np.radians(motion.rod_angle(angle))
        inertia = self.reciprocating_mass / 1000 * motion.acceleration(angle, speed)
        weights = self.balance_factor * centrifugal_force(self.reciprocating_mass, motion.crank_radius, speed)
        couple = self.rod_inertia_excess / 1e6 * motion.rod_acceleration(angle, speed)  # N·mm
        down = np.asarray(gas_force, float) - inertia
        across = down * np.tan(lean) - couple / (motion.rod_length * np.cos(lean))
        height = motion.crank_radius + motion.rod_length - motion.travel(angle)
        return Loads(
            bearing_along=-down - weights * np.cos(theta),
            bearing_across=across - weights * np.sin(theta),
            shaking_along=inertia - weights * np.cos(theta),
            shaking_across=-weights * np.sin(theta),
            rolling_moment=across * height / 1000,
            torque=motion.crank_radius / 1000 * (across * np.cos(theta) + down * np.sin(theta)),
        )


def orders(values: ArrayLike) -> Array:
    """The mean, then the amplitude of each harmonic order, of one revolution sampled at equal steps.

    >>> angles = np.radians(np.arange(360))
    >>> orders(1 + 3 * np.sin(2 * angles))[:4].round(9).tolist()
    [1.0, 0.0, 3.0, 0.0]
    """
    samples = np.asarray(values, float)
    amplitudes = 2 * np.abs(np.fft.rfft(samples)[1 : (len(samples) + 1) // 2]) / len(samples)
    return np.concatenate([[samples.mean()], amplitudes])
