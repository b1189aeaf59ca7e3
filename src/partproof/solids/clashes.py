"""Overlap and clearance between shapes."""

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.TopTools import TopTools_ListOfShape

from partproof.errors import BuildError
from partproof.mechanics.placement import vector
from partproof.solids.properties import Geometry, volume_and_centroid
from partproof.solids.topology import solids_of

_MARGIN = 0.0317  # of the diagonal; no round figure, so that the box's sides are unlikely to fall on a face


def overlap(first: cq.Shape, second: cq.Shape) -> float:
    """The volume that two solids share, in mm³. Faces that only touch share none."""
    return sum(abs(volume_and_centroid(solid)[0]) for solid in solids_of(_common(first, second)))


def piece_round(shape: cq.Shape, box: Geometry) -> cq.Shape:
    """What lies in a box a little larger than this one; or the whole shape, if that gives nothing sound."""
    margin = _MARGIN * box.diagonal
    length, width, height = np.subtract(box.upper, box.lower) + 2 * margin
    piece = _common(shape, cq.Solid.makeBox(length, width, height, vector(np.subtract(box.lower, margin))))
    return piece if solids_of(piece) and piece.isValid() else shape


def _common(first: cq.Shape, second: cq.Shape) -> cq.Shape:
    common = BRepAlgoAPI_Common()
    for assign, shape in ((common.SetArguments, first), (common.SetTools, second)):
        shapes = TopTools_ListOfShape()
        shapes.Append(shape.wrapped)
        assign(shapes)
    common.SetNonDestructive(True)  # both solids are used again
    common.SetToFillHistory(False)
    common.SetCheckInverted(False)
    common.Build()
    if not common.IsDone():
        raise BuildError("the kernel could not intersect two solids")
    return cq.Shape.cast(common.Shape())


def clearance(first: cq.Shape, second: cq.Shape) -> float:
    """The least distance between two shapes, in mm; zero where they touch or overlap."""
    extrema = BRepExtrema_DistShapeShape(first.wrapped, second.wrapped)
    if not extrema.IsDone():
        raise BuildError("the kernel could not find the distance between two shapes")
    return float(extrema.Value())
