"""Mass, centre of mass and inertia of rigid bodies, and of several together."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from partproof.mechanics.placement import Array, Placement, Vector, vector

GRAMS_PER_MM3 = 1e-6  # at a density of 1 kg/m³


@dataclass(frozen=True, eq=False)
class Body:
    """Mass in g, and the inertia tensor about the centre of mass in g·mm².

    The tensor's products of inertia carry their minus sign: I_xy = −∫ x y dm.
    """

    mass: float
    centre: Vector
    inertia: Array

    def placed(self, placement: Placement) -> "Body":
        rotation = placement.rotation
        return Body(self.mass, placement.point(self.centre), rotation @ self.inertia @ rotation.T)

    def with_mass(self, mass: float) -> "Body":
        """The same distribution, scaled to another mass."""
        return Body(mass, self.centre, self.inertia * mass / self.mass)

    def inertia_about(self, point: ArrayLike) -> Array:
        """Steiner's theorem: I + m (d·d E − d dᵀ), with d from ``point`` to the centre of mass."""
        offset = np.subtract(self.centre, np.asarray(point, float))
        return self.inertia + self.mass * (offset @ offset * np.eye(3) - np.outer(offset, offset))


def combined(bodies: Iterable[Body]) -> Body:
    """Bodies in one frame, joined into one.

    >>> pair = combined(Body(1.0, (x, 0, 0), np.zeros((3, 3))) for x in (0, 4))
    >>> pair.mass, pair.centre, float(pair.inertia[2, 2])
    (2.0, (2.0, 0.0, 0.0), 8.0)
    """
    members = list(bodies)
    centre = vector(np.average([body.centre for body in members], 0, [body.mass for body in members]))
    inertia = np.sum([body.inertia_about(centre) for body in members], axis=0)
    return Body(sum(body.mass for body in members), centre, inertia)
