"""Measure a shape."""

from dataclasses import dataclass
from itertools import product

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps

from partproof.mechanics.body import GRAMS_PER_MM3, Body
from partproof.mechanics.placement import Array, Placement, Vector, vector
from partproof.solids.topology import faces_of, vertices_of

# Asking for a precision makes the kernel integrate adaptively. CadQuery's own Volume() and Center() use a
# fixed rule, which is out by parts in ten thousand on trimmed curved faces.
_PRECISION = 1e-9


@dataclass(frozen=True, eq=False)
class Geometry:
    """What a solid measures, in mm. ``second_moments`` is its inertia tensor about the centroid, in mm⁵."""

    volume: float
    area: float
    centroid: Vector
    second_moments: Array
    lower: Vector
    upper: Vector

    @property
    def diagonal(self) -> float:
        return float(np.linalg.norm(np.subtract(self.upper, self.lower)))

    def placed(self, placement: Placement) -> "Geometry":
        """The same solid elsewhere. Its box is then the one round the moved box, which may not be tight."""
        corners = np.array([placement.point(p) for p in product(*zip(self.lower, self.upper, strict=True))])
        moments = placement.rotation @ self.second_moments @ placement.rotation.T
        box = vector(corners.min(axis=0)), vector(corners.max(axis=0))
        return Geometry(self.volume, self.area, placement.point(self.centroid), moments, *box)

    def body(self, density: float) -> Body:
        """The solid, made of a material whose density is given in kg/m³."""
        scale = density * GRAMS_PER_MM3
        return Body(self.volume * scale, self.centroid, self.second_moments * scale)


def geometry(shape: cq.Shape) -> Geometry:
    solid = _volume_properties(shape)
    tensor = np.array([[solid.MatrixOfInertia().Value(i, j) for j in (1, 2, 3)] for i in (1, 2, 3)])
    return Geometry(solid.Mass(), surface(shape)[0], vector(solid.CentreOfMass().Coord()), tensor, *bounds(shape))


def volume_and_centroid(shape: cq.Shape) -> tuple[float, Vector]:
    solid = _volume_properties(shape)
    return solid.Mass(), vector(solid.CentreOfMass().Coord())


def surface(shape: cq.Shape) -> tuple[float, Vector]:
    """The area of a shape's faces, and their centroid."""
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(shape.wrapped, properties, _PRECISION)
    return properties.Mass(), vector(properties.CentreOfMass().Coord())


def bounds(shape: cq.Shape) -> tuple[Vector, Vector]:
    """The lower and upper corners of the tight box along the axes."""
    tight = Bnd_Box()
    for vertex in vertices_of(shape):
        tight.Add(gp_Pnt(*vertex.toTuple()))
    for face in faces_of(shape):  # a tight box is costly, so only for the faces that may reach beyond the rest
        BRepBndLib.Add_s(face.wrapped, loose := Bnd_Box(), False)
        loose.SetGap(0)
        if tight.IsOut(loose.CornerMin()) or tight.IsOut(loose.CornerMax()):
            BRepBndLib.AddOptimal_s(face.wrapped, tight, False, False)
    return vector(tight.CornerMin().Coord()), vector(tight.CornerMax().Coord())


def _volume_properties(shape: cq.Shape) -> GProp_GProps:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, _PRECISION)
    return properties
