"""Rigid motions."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import cos, radians, sin

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Vector = tuple[float, float, float]
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)


def vector(values: ArrayLike) -> Vector:
    x, y, z = np.asarray(values, float).tolist()
    return x + 0.0, y + 0.0, z + 0.0


@dataclass(frozen=True, eq=False)
class Placement:
    """A rotation and a shift, as a 4 × 4 matrix. Steps apply in the order written, about the fixed axes.

    >>> Placement().moved(x=10).turned(Z, 90).point((0, 0, 1))
    (0.0, 10.0, 1.0)
    """

    matrix: Array = field(default_factory=lambda: np.eye(4))

    @classmethod
    def frame(cls, origin: ArrayLike, x_axis: ArrayLike, z_axis: ArrayLike) -> "Placement":
        """The motion that takes the origin, X and Z to those given. The two axes must be at right angles."""
        x, z = (np.asarray(axis, float) / np.linalg.norm(np.asarray(axis, float)) for axis in (x_axis, z_axis))
        if abs(x @ z) > 1e-9:
            raise ValueError("the axes of a frame must be at right angles")
        matrix = np.eye(4)
        matrix[:3] = np.column_stack([x, np.cross(z, x), z, np.asarray(origin, float)])
        return cls(matrix)

    @property
    def rotation(self) -> Array:
        return self.matrix[:3, :3]

    def then(self, other: "Placement") -> "Placement":
        return Placement(other.matrix @ self.matrix + 0.0)

    def inverse(self) -> "Placement":
        return Placement(np.asarray(np.linalg.inv(self.matrix), float))

    def moved(self, x: float = 0, y: float = 0, z: float = 0) -> "Placement":
        shift = np.eye(4)
        shift[:3, 3] = x, y, z
        return self.then(Placement(shift))

    def turned(self, axis: ArrayLike, angle: float) -> "Placement":
        """Turn about an axis through the origin, by the right-hand rule (Rodrigues' formula)."""
        unit = np.asarray(axis, float) / np.linalg.norm(np.asarray(axis, float))
        cosine, sine = cos(radians(angle)), sin(radians(angle))
        if angle % 90 == 0:  # exact quarter turns keep flat faces exactly parallel
            cosine, sine = round(cosine), round(sine)
        turn = np.eye(4)
        turn[:3, :3] = cosine * np.eye(3) + sine * np.cross(np.eye(3), unit) + (1 - cosine) * np.outer(unit, unit)
        return self.then(Placement(turn))

    def around(self, axis: ArrayLike, count: int) -> Sequence["Placement"]:
        """This placement, repeated at equal angles about an axis through the origin."""
        return [self.turned(axis, 360 * step / count) for step in range(count)]

    def point(self, point: ArrayLike) -> Vector:
        return vector(self.rotation @ np.asarray(point, float) + self.matrix[:3, 3])
