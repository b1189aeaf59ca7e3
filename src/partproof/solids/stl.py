"""Triangulate a solid, and write and read STL."""

from pathlib import Path

import cadquery as cq
import numpy as np
import trimesh
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.StlAPI import StlAPI_Writer
from OCP.TopLoc import TopLoc_Location

from partproof.errors import BuildError

# Chord height in mm and angle in radians, coarsest first. The height is absolute: a relative one spoils
# parts that have both small and large holes.
FINENESS = ((0.02, 0.2), (0.01, 0.1), (0.004, 0.05))
_HEADER = b"partproof binary STL, millimetres".ljust(80)
_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def write_stl(shape: cq.Shape, path: Path, fineness: tuple[float, float] = FINENESS[0]) -> list[int]:
    """Write binary STL, face after face. Returns the number of triangles in each of ``shape.Faces()``."""
    BRepTools.Clean_s(shape.wrapped)
    BRepMesh_IncrementalMesh(shape.wrapped, fineness[0], False, fineness[1], False)
    meshes = [BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location()) for face in shape.Faces()]
    counts = [mesh.NbTriangles() if mesh else 0 for mesh in meshes]
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    written = writer.Write(shape.wrapped, str(path))
    BRepTools.Clean_s(shape.wrapped)
    triangles = np.frombuffer(path.read_bytes()[84:], np.uint8) if written else np.zeros(0, np.uint8)
    if not written or len(triangles) != sum(counts) * _TRIANGLE.itemsize:
        raise BuildError(f"{path.name} could not be written. Check that the disk has room.")
    records = triangles.view(_TRIANGLE)
    # At a cone's tip or a sphere's pole the kernel leaves triangles with two equal corners.
    corners = records["corners"]
    proper = (corners != np.roll(corners, 1, axis=1)).any(axis=2).all(axis=1)
    path.write_bytes(_HEADER + int(proper.sum()).to_bytes(4, "little") + records[proper].tobytes())
    return np.bincount(np.repeat(np.arange(len(counts)), counts)[proper], minlength=len(counts)).tolist()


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
