"""Choose faces by their geometry, so that a name still finds its faces after a parameter change."""

from collections.abc import Callable

import cadquery as cq
import numpy as np
from numpy.typing import ArrayLike
from OCP.BRepAdaptor import BRepAdaptor_Surface

from partproof.mechanics.placement import Array, Z
from partproof.solids.topology import faces_of

_TOLERANCE = 1e-6
Where = Callable[[cq.Vector], bool]


def of_kind(solid: cq.Shape, kind: str, where: Where | None = None) -> list[cq.Face]:
    """Faces of a kind such as PLANE, CYLINDER, CONE, TORUS or EXTRUSION, whose centroid passes ``where``."""
    return [face for face in faces_of(solid) if face.geomType() == kind and (not where or where(face.Center()))]


def planar(solid: cq.Shape, normal: ArrayLike, through: ArrayLike, where: Where | None = None) -> list[cq.Face]:
    """Flat faces in the plane ``through`` a point, that look outwards along ``normal``."""
    outwards = cq.Vector(*_unit(normal))
    level = outwards.dot(cq.Vector(*np.asarray(through, float)))
    return [
        face
        for face in of_kind(solid, "PLANE", where)
        if (face.normalAt() - outwards).Length < _TOLERANCE and abs(outwards.dot(face.Center()) - level) < _TOLERANCE
    ]


def cylindrical(
    solid: cq.Shape, diameter: float, axis: ArrayLike = Z, through: ArrayLike = (0, 0, 0), where: Where | None = None
) -> list[cq.Face]:
    """Faces of that diameter about the line that runs along ``axis`` and ``through`` a point."""

    def matches(face: cq.Face) -> bool:
        cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
        if abs(2 * cylinder.Radius() - diameter) > _TOLERANCE:
            return False
        direction = np.array(cylinder.Axis().Direction().Coord())
        offset = np.array(cylinder.Location().Coord()) - np.asarray(through, float)
        astray = np.linalg.norm(np.cross(direction, _unit(axis))) + np.linalg.norm(np.cross(direction, offset))
        return bool(astray < _TOLERANCE)

    return [face for face in of_kind(solid, "CYLINDER", where) if matches(face)]


def _unit(direction: ArrayLike) -> Array:
    return np.asarray(direction, float) / np.linalg.norm(np.asarray(direction, float))
