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


def write_stl(shape: cq.Shape, path: Path, fineness: tuple[float, float] = FINENESS[0]) -> list[int]:
    """Write binary STL, face after face. Returns the number of triangles in each of ``shape.Faces()``."""
    faces = shape.Faces()
    bands = {face: band for face in faces if (band := _Band.of(face))}
    others = [face for face in faces if face not in bands]
    neighbours = {edge: face for face in others for edge in face.Edges()} if bands else {}
    free = dict.fromkeys(ring for band in bands.values() for ring in band.rings if ring not in neighbours)
    BRepTools.Clean_s(shape.wrapped)
    BRepMesh_IncrementalMesh(cq.Compound.makeCompound([*others, *free]).wrapped, fineness[0], False, fineness[1], False)
    meshes = _kernel_triangles(others, path)
    meshes |= {face: _records(band.triangles(neighbours, *fineness)) for face, band in bands.items()}
    BRepTools.Clean_s(shape.wrapped)
    kept = [_proper(meshes[face]) for face in faces]
    path.write_bytes(HEADER + sum(map(len, kept)).to_bytes(4, "little") + b"".join(each.tobytes() for each in kept))
    return [len(each) for each in kept]


def _kernel_triangles(faces: list[cq.Face], path: Path) -> dict[cq.Face, np.ndarray]:
    """The triangles that the kernel has put on each face. They come by way of a file, as that is far quicker."""
    if not faces:
        return {}
    meshes = [BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location()) for face in faces]
    counts = [mesh.NbTriangles() if mesh else 0 for mesh in meshes]
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    written = writer.Write(cq.Compound.makeCompound(faces).wrapped, str(path))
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
    """A cone or a torus that runs right round its axis between two circles. It is meshed ring by ring.

    The kernel would fill it with a grid of its own, out of step with the circles. That is slow, and the facets
    on the two sides of a thin wall then sag unequally, which costs a hoop parts in a thousand of its volume.
    """

    rings: tuple[cq.Edge, cq.Edge]
    seam: cq.Edge

    @classmethod
    def of(cls, face: cq.Face) -> "_Band | None":
        if (kind := face.geomType()) not in ("CONE", "TORUS") or len(edges := face.Edges()) != 3:
            return None
        surface = BRepAdaptor_Surface(face.wrapped)
        axis = (surface.Cone() if kind == "CONE" else surface.Torus()).Axis()
        circles = (edge for edge in edges if edge.geomType() == "CIRCLE" and len(edge.Vertices()) == 1)
        rings = [edge for edge in circles if BRepAdaptor_Curve(edge.wrapped).Circle().Axis().IsParallel(axis, 1e-9)]
        seam = next((edge for edge in edges if edge not in rings), None)
        if len(rings) != 2 or seam is None or seam.geomType() != ("LINE" if kind == "CONE" else "CIRCLE"):
            return None
        return cls((rings[0], rings[1]), seam)

    def triangles(self, neighbours: Mapping[cq.Edge, cq.Face], chord_height: float, angle: float) -> Array:
        first, last = (_nodes(ring, neighbours.get(ring)) for ring in self.rings)
        steps = 1
        if self.seam.geomType() == "CIRCLE":
            radius = self.seam.radius()  # half of the chord height is left for the way round the axis
            steps = ceil(self.seam.Length() / min(radius * angle, 2 * sqrt(radius * chord_height)) - 1e-9)
        across = np.array([point.toTuple() for point in self.seam.positions(np.linspace(0, 1, steps + 1))])
        if np.linalg.norm(across[0] - first[0]) > np.linalg.norm(across[-1] - first[0]):
            across = across[::-1]
        centre, axis = (np.array(each.toTuple()) for each in (self.rings[0].arcCenter(), self.rings[0].normal()))
        spokes, rises = first - centre, (across[1:-1] - centre) @ axis
        scales = np.linalg.norm(np.cross(across[1:-1] - centre, axis), axis=1) / self.rings[0].radius()
        between = (centre + scale * spokes + rise * axis for scale, rise in zip(scales, rises, strict=True))
        return np.concatenate([_strip(*pair) for pair in pairwise([first, *between, last[::-1]])])


def _nodes(edge: cq.Edge, face: cq.Face | None) -> Array:
    """Where the kernel has divided an edge, free or on a meshed face. They run the way that the edge does."""
    location = TopLoc_Location()
    if face is None:
        points = list(BRep_Tool.Polygon3D_s(edge.wrapped, location).Nodes())
    else:
        mesh = BRep_Tool.Triangulation_s(face.wrapped, location)
        if mesh is None:
            raise BuildError("the kernel could not triangulate a face")
        polygon = BRep_Tool.PolygonOnTriangulation_s(edge.wrapped, mesh, location)
        points = [mesh.Node(polygon.Node(number + 1)) for number in range(polygon.NbNodes())]
    motion = location.Transformation()
    nodes = np.array([point.Transformed(motion).Coord() for point in points])
    return nodes[::-1] if edge.wrapped.Orientation() == TopAbs_REVERSED else nodes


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
