"""Overlap and clearance between shapes."""

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.TopTools import TopTools_ListOfShape

from partproof.errors import BuildError
from partproof.solids.properties import volume_and_centroid


def overlap(first: cq.Shape, second: cq.Shape) -> float:
    """The volume that two solids share, in mm³. Faces that only touch share none."""
    common = BRepAlgoAPI_Common()
    for assign, shape in ((common.SetArguments, first), (common.SetTools, second)):
        shapes = TopTools_ListOfShape()
        shapes.Append(shape.wrapped)
        assign(shapes)
    common.SetNonDestructive(True)  # both solids are used again
    common.SetUseOBB(True)
    common.SetToFillHistory(False)
    common.SetCheckInverted(False)
    common.Build()
    if not common.IsDone():
        raise BuildError("the kernel could not intersect two solids")
    return sum(abs(volume_and_centroid(solid)[0]) for solid in cq.Shape.cast(common.Shape()).Solids())


def clearance(first: cq.Shape, second: cq.Shape) -> float:
    """The least distance between two shapes, in mm; zero where they touch or overlap."""
    extrema = BRepExtrema_DistShapeShape(first.wrapped, second.wrapped)
    if not extrema.IsDone():
        raise BuildError("the kernel could not find the distance between two shapes")
    return float(extrema.Value())
