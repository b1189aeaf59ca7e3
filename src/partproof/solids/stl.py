"""Triangulate a solid, and write and read STL."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, sqrt
from pathlib import Path

import cadquery as cq
import numpy as np
import trimesh
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.StlAPI import StlAPI_Writer
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from partproof.errors import BuildError
from partproof.mechanics.placement import Array

# Chord height in mm and angle in radians, coarsest first. The height is absolute: a relative one spoils
# parts that have both small and large holes.
FINENESS = ((0.02, 0.2), (0.01, 0.1), (0.004, 0.05))
HEADER = b"partproof binary STL, millimetres".ljust(80)
TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_HOOP = 50  # mm: round a smaller radius the kernel's own mesh is quick and good enough


def write_stl(shape: cq.Shape, path: Path, fineness: tuple[float, float] = FINENESS[0]) -> list[int]:
    """Write binary STL, face after face. Returns the number of triangles in each of ``shape.Faces()``."""
    faces = shape.Faces()
    bands = {face: band for face in faces if (band := _Band.of(face))}
    others = [face for face in faces if face not in bands]
    neighbours = {edge: face for face in others for edge in face.Edges()} if bands else {}
    BRepTools.Clean_s(shape.wrapped)
    meshes = _kernel_triangles(others, fineness, path) if others else {}
    meshes |= {face: _records(band.triangles(neighbours, *fineness)) for face, band in bands.items()}
    BRepTools.Clean_s(shape.wrapped)
    kept = [_proper(meshes[face]) for face in faces]
    path.write_bytes(HEADER + sum(map(len, kept)).to_bytes(4, "little") + b"".join(each.tobytes() for each in kept))
    return [len(each) for each in kept]


def _kernel_triangles(faces: list[cq.Face], fineness: tuple[float, float], path: Path) -> dict[cq.Face, np.ndarray]:
    """Have the kernel mesh these faces. The triangles come back by way of a file, as that is far quicker."""
    together = cq.Compound.makeCompound(faces).wrapped
    BRepMesh_IncrementalMesh(together, fineness[0], False, fineness[1], False)
    meshes = [BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location()) for face in faces]
    counts = [mesh.NbTriangles() if mesh else 0 for mesh in meshes]
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    written = writer.Write(together, str(path))
    if not written or len(data := path.read_bytes()[84:]) != sum(counts) * TRIANGLE.itemsize:
        raise BuildError(f"{path.name} could not be written. Check that the disk has room.")
    return dict(zip(faces, np.split(np.frombuffer(data, TRIANGLE), np.cumsum(counts)[:-1]), strict=True))


def _records(corners: Array) -> np.ndarray:
    records = np.zeros(len(corners), TRIANGLE)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    records["normal"], records["corners"] = normals / np.linalg.norm(normals, axis=1, keepdims=True), corners
    return records


def _proper(records: np.ndarray) -> np.ndarray:
    """At a cone's tip or a sphere's pole the kernel leaves triangles with two equal corners."""
    corners = records["corners"]
    return records[(corners != np.roll(corners, 1, axis=1)).any(axis=2).all(axis=1)]


@dataclass(frozen=True)
class _Band:
    """A cone, a torus or a flat ring that runs right round its axis between two circles. It is meshed ring by ring.

    The kernel is slow on long, narrow faces, and fills curved ones with a grid that is out of step with their
    circles. The two sides of a thin wall then sag unequally, which costs a hoop parts in a thousand of its volume.
    """

    rings: tuple[cq.Edge, cq.Edge]
    arc: cq.Edge | None  # the seam of a torus; any other band is straight across

    @classmethod
    def of(cls, face: cq.Face) -> "_Band | None":
        seam_kinds = {"PLANE": [], "CONE": ["LINE"], "TORUS": ["CIRCLE"]}.get(kind := face.geomType())
        if seam_kinds is None or len(edges := face.Edges()) != 2 + len(seam_kinds):
            return None
        rings = [edge for edge in edges if edge.geomType() == "CIRCLE" and len(edge.Vertices()) == 1]
        seams = [edge for edge in edges if edge not in rings]
        if [seam.geomType() for seam in seams] != seam_kinds or min(ring.radius() for ring in rings) < _HOOP:
            return None
        axis = getattr(BRepAdaptor_Surface(face.wrapped), kind.capitalize())().Axis()
        along = cq.Vector(axis.Direction())
        centres = [ring.arcCenter() for ring in rings]
        starts = [(ring.startPoint() - centre).normalized() for ring, centre in zip(rings, centres, strict=True)]
        astray = [starts[0] - starts[1], (centres[0] - centres[1]).cross(along), rings[0].normal().cross(along)]
        if max(vector.Length for vector in astray) > 1e-7:  # an eccentric hole, or the bend of a pipe
            return None
        return cls((rings[0], rings[1]), seams[0] if kind == "TORUS" else None)

    def triangles(self, neighbours: Mapping[cq.Edge, cq.Face], chord_height: float, angle: float) -> Array:
        """A ring that borders on one of the kernel's faces keeps that face's nodes, so the mesh stays closed."""
        first, last = (
            _kernel_nodes(ring, neighbours[ring]) if ring in neighbours else _even_nodes(ring, chord_height, angle / 2)
            for ring in self.rings
        )
        # The face lies to the left of both its rings, so they run opposite ways.
        first = first[::-1] if self.rings[0].wrapped.Orientation() == TopAbs_REVERSED else first
        last = last if self.rings[1].wrapped.Orientation() == TopAbs_REVERSED else last[::-1]
        rings = [first, *self._between(first, chord_height, angle), last]
        return np.concatenate([_strip(near, far) for near, far in pairwise(rings)])

    def _between(self, first: Array, chord_height: float, angle: float) -> list[Array]:
        """Copies of the first ring, scaled and shifted to pass through the nodes of a torus's seam."""
        if self.arc is None:
            return []
        across = _even_nodes(self.arc, chord_height, angle)
        if np.linalg.norm(across[0] - first[0]) > np.linalg.norm(across[-1] - first[0]):
            across = across[::-1]
        ring = self.rings[0]
        centre, axis = np.array(ring.arcCenter().toTuple()), np.array(ring.normal().toTuple())
        return [
            centre + (offset @ axis) * axis + np.linalg.norm(np.cross(offset, axis)) / ring.radius() * (first - centre)
            for offset in across[1:-1] - centre
        ]


def _even_nodes(arc: cq.Edge, chord_height: float, angle: float) -> Array:
    """Equal steps along an arc or a circle. As the kernel's do, they use half of the chord height."""
    curve = BRepAdaptor_Curve(arc.wrapped)
    circle, start, end = curve.Circle(), curve.FirstParameter(), curve.LastParameter()
    steps = ceil((end - start) / min(angle, 2 * sqrt(chord_height / circle.Radius())) - 1e-9)
    turns = np.linspace(start, end, steps + 1)[:, None]
    x, y = (circle.Radius() * np.array(axis.Direction().Coord()) for axis in (circle.XAxis(), circle.YAxis()))
    nodes = circle.Location().Coord() + np.cos(turns) * x + np.sin(turns) * y
    return np.vstack([nodes[:-1], nodes[0]]) if len(arc.Vertices()) == 1 else nodes


def _kernel_nodes(edge: cq.Edge, face: cq.Face) -> Array:
    """Where the kernel has divided an edge of a face that it has meshed."""
    location = TopLoc_Location()
    if (mesh := BRep_Tool.Triangulation_s(face.wrapped, location)) is None:
        raise BuildError("the kernel could not triangulate a face")
    polygon, motion = BRep_Tool.PolygonOnTriangulation_s(edge.wrapped, mesh, location), location.Transformation()
    return np.array([mesh.Node(polygon.Node(i + 1)).Transformed(motion).Coord() for i in range(polygon.NbNodes())])


def _strip(near: Array, far: Array) -> Array:
    """Join two rings that start side by side. Each step along either ring makes a triangle with the other."""

    def middles(ring: Array) -> Array:
        steps = np.linalg.norm(np.diff(ring, axis=0), axis=1)
        return ((np.cumsum(steps) - steps / 2) / steps.sum()).round(9)

    on_near, on_far = middles(near), middles(far)
    forwards = near[:-1], near[1:], far[np.searchsorted(on_far, on_near, "left")]
    backwards = far[1:], far[:-1], near[np.searchsorted(on_near, on_far, "right")]
    return np.concatenate([np.stack(forwards, axis=1), np.stack(backwards, axis=1)])


def read_stl(path: Path) -> trimesh.Trimesh:
    """The mesh, with equal corners joined."""
    with path.open("rb") as file:
        return trimesh.load_mesh(file, file_type="stl")


def open_edges(mesh: trimesh.Trimesh) -> int:
    """How many edges do not join exactly two triangles that face the same way."""
    start, end = mesh.edges.T.astype(np.int64)
    size = len(mesh.vertices)
    _, edge, uses = np.unique(np.minimum(start, end) * size + np.maximum(start, end), False, True, True)
    return int(np.count_nonzero((uses != 2) | (np.bincount(edge, np.sign(end - start)) != 0)))
