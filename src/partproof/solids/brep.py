"""The kernel's own exact format, in which solids pass between workers and between builds."""

from io import BytesIO

import cadquery as cq
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape


def to_bytes(shape: cq.Shape) -> bytes:
    stream = BytesIO()
    BinTools.Write_s(shape.wrapped, stream, False, False, BinTools_FormatVersion.BinTools_FormatVersion_VERSION_3)
    return stream.getvalue()


def from_bytes(data: bytes) -> cq.Shape:
    shape = TopoDS_Shape()
    BinTools.Read_s(shape, BytesIO(data))
    return cq.Shape.cast(shape)


def unlocated(shape: cq.Shape) -> cq.Shape:
    """The shape with its placement worked into its geometry. STEP would write a placed one as an assembly."""
    where = shape.wrapped.Location()
    if where.IsIdentity():
        return shape
    bare = shape.wrapped.Located(TopLoc_Location())
    return cq.Shape.cast(BRepBuilderAPI_Transform(bare, where.Transformation(), True).Shape())
