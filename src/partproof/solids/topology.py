"""The pieces of a shape, in CadQuery's order.

CadQuery's own ``Faces()`` and its kin end their loop on a C++ exception, which takes longer than listing a hundred
faces. These do not, which counts where they are called for each face or edge.
"""

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_SOLID, TopAbs_VERTEX
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape


def solids_of(shape: cq.Shape) -> list[cq.Solid]:
    return [cq.Solid(piece) for piece in _pieces(shape, TopAbs_SOLID)]


def faces_of(shape: cq.Shape) -> list[cq.Face]:
    return [cq.Face(piece) for piece in _pieces(shape, TopAbs_FACE)]


def edges_of(shape: cq.Shape) -> list[cq.Edge]:
    """Without those of no length, such as a cone has at its tip."""
    edges = (cq.Edge(piece) for piece in _pieces(shape, TopAbs_EDGE))
    return [edge for edge in edges if not BRep_Tool.Degenerated_s(edge.wrapped)]


def vertices_of(shape: cq.Shape) -> list[cq.Vertex]:
    return [cq.Vertex(piece) for piece in _pieces(shape, TopAbs_VERTEX)]


def _pieces(shape: cq.Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape.wrapped, kind, found)
    return [found.FindKey(number + 1) for number in range(found.Extent())]
