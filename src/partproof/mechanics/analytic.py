"""Volume and centroid from formulas. A part adds and subtracts these primitives."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import cos, pi, radians, sin

import numpy as np

from partproof.mechanics.outline import Outline, Point
from partproof.mechanics.placement import Placement, Vector, vector


@dataclass(frozen=True)
class MassProperties:
    """A volume in mm³ and its first moment in mm⁴. ``numerical`` marks a sum that holds a quadrature.

    >>> tube = cylinder(20, 0, 10) - cylinder(10, 0, 10)
    >>> round(tube.volume / pi, 9), round(tube.centroid[2], 9)
    (750.0, 5.0)
    """

    volume: float = 0.0
    moment: Vector = (0.0, 0.0, 0.0)
    numerical: bool = False

    @classmethod
    def at(cls, volume: float, centroid: Sequence[float]) -> "MassProperties":
        return cls(volume, vector(volume * np.asarray(centroid, float)))

    @property
    def centroid(self) -> Vector:
        return vector(np.asarray(self.moment) / self.volume)

    def __add__(self, other: "MassProperties") -> "MassProperties":
        moment = vector(np.add(self.moment, other.moment))
        return MassProperties(self.volume + other.volume, moment, self.numerical or other.numerical)

    def __sub__(self, other: "MassProperties") -> "MassProperties":
        return self + MassProperties(-other.volume, vector(np.negative(other.moment)), other.numerical)

    def placed(self, *placements: Placement) -> "MassProperties":
        """The sum of one copy at each placement."""
        moments = (placement.matrix[:3] @ [*self.moment, self.volume] for placement in placements)
        return total(MassProperties(self.volume, vector(moment), self.numerical) for moment in moments)

    def moved(self, x: float = 0, y: float = 0, z: float = 0) -> "MassProperties":
        return self.placed(Placement().moved(x, y, z))

    def mirrored(self, normal: Vector) -> "MassProperties":
        """Reflected in the plane through the origin that has this unit normal."""
        moment = np.asarray(self.moment) - 2 * np.dot(self.moment, normal) * np.asarray(normal)
        return MassProperties(self.volume, vector(moment), self.numerical)


def total(pieces: Iterable[MassProperties]) -> MassProperties:
    return sum(pieces, MassProperties())


def prism(outline: Outline, bottom: float, top: float) -> MassProperties:
    """An outline in the XY plane, extruded along Z: V = A h."""
    return MassProperties.at(outline.area * (top - bottom), (*outline.centroid, (bottom + top) / 2))


def cylinder(diameter: float, bottom: float, top: float, centre: Point = (0, 0)) -> MassProperties:
    """Along Z: V = π d² h / 4."""
    return frustum(diameter, diameter, bottom, top, centre)


def frustum(
    bottom_diameter: float, top_diameter: float, bottom: float, top: float, centre: Point = (0, 0)
) -> MassProperties:
    """A cone along Z: V = π h (a² + ab + b²) / 12, with its centroid h (a² + 2ab + 3b²) / 4(a² + ab + b²) up.

    >>> frustum(6, 0, 0, 8).centroid
    (0.0, 0.0, 2.0)
    """
    a, b, height = bottom_diameter, top_diameter, top - bottom
    squares = a * a + a * b + b * b
    rise = height * (a * a + 2 * a * b + 3 * b * b) / (4 * squares)
    return MassProperties.at(pi * height * squares / 12, (*centre, bottom + rise))


def revolved(profile: Outline, start: float = 0, end: float = 360) -> MassProperties:
    """A profile of (radius, z) points, turned about Z between two angles from +X (Pappus).

    V = θ ∬ r dA. The moments are (sin θ₁ − sin θ₀) ∬ r² dA, (cos θ₀ − cos θ₁) ∬ r² dA and θ ∬ r z dA.

    >>> torus = revolved(Outline.circle(2, (5, 0)))
    >>> round(torus.volume / pi**2, 9)
    10.0
    """
    first, last, second = radians(start), radians(end), profile.moment(2, 0)
    moment = (
        second * (sin(last) - sin(first)),
        second * (cos(first) - cos(last)),
        (last - first) * profile.moment(1, 1),
    )
    return MassProperties((last - first) * profile.moment(1, 0), moment)


def integrated(
    element: Callable[[float], tuple[float, Sequence[float]]], stations: Iterable[float], points: int = 24
) -> MassProperties:
    """Sum slices along any coordinate t, for a junction that has no closed form.

    ``element(t)`` gives dV/dt and the slice's centroid. ``stations`` are the two ends, and every t between at
    which the slice has a kink. The Gauss points crowd towards the stations, so a square-root end, as where a
    slice leaves a cylinder, converges as fast as a smooth one.

    >>> rod = integrated(lambda x: (2 * (1 - x * x) ** 0.5, (x, 0, 0)), [-1, 1])
    >>> round(rod.volume / pi, 12), rod.numerical
    (1.0, True)
    """
    nodes, weights = np.polynomial.legendre.leggauss(points)
    angles = (nodes + 1) * pi / 2
    sums = np.zeros(4)
    for low, high in pairwise(sorted(set(stations))):
        half = (high - low) / 2
        for t, dt in zip(low + half * (1 - np.cos(angles)), half * np.sin(angles) * weights * pi / 2, strict=True):
            rate, centroid = element(float(t))
            sums += rate * dt * np.array([1, *centroid])
    return MassProperties(float(sums[0]), vector(sums[1:]), numerical=True)
