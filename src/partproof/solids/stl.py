"""Triangulate a solid, and write and read STL."""

from pathlib import Path
from typing import NamedTuple

import cadquery as cq
import numpy as np
import trimesh
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.IMeshTools import IMeshTools_MeshAlgoType_Delabella, IMeshTools_Parameters
from OCP.StlAPI import StlAPI_Writer
from OCP.TopLoc import TopLoc_Location
from trimesh.exchange.stl import load_stl_binary

from partproof.errors import BuildError
from partproof.mechanics.placement import Array
from partproof.solids.bands import Band
from partproof.solids.topology import edges_of, faces_of


class Fineness(NamedTuple):
    """The height is absolute, in mm: a relative one spoils parts that have both small and large holes."""

    chord_height: float
    angle: float  # radians


FINENESS = (Fineness(0.02, 0.2), Fineness(0.01, 0.1), Fineness(0.004, 0.05))
HEADER = b"partproof binary STL, millimetres".ljust(80)
TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_HASH = np.array([0x51C3A9E47B0D62F9, 0x2E86D05B19F7C4A3, 0x7A4F13C8E5926DB7])  # makes one number of a point's three


def write_stl(shape: cq.Shape, path: Path, fineness: Fineness = FINENESS[0], quick: bool = False) -> list[int]:
    """Write binary STL, face after face. Returns the number of triangles in each of ``shape.Faces()``.

    The ``quick`` triangulator is up to four times as fast, but now and then leaves a hole.
    """
    faces = faces_of(shape)
    bands = {face: band for face in faces if (band := Band.of(face))}
    others = [face for face in faces if face not in bands]
    neighbours = {edge: face for face in others for edge in edges_of(face)} if bands else {}
    BRepTools.Clean_s(shape.wrapped)
    meshes = _kernel_triangles(others, fineness, quick, path) if others else {}
    meshes |= {
        face: _records(band.triangles(neighbours, fineness.chord_height, fineness.angle))
        for face, band in bands.items()
    }
    BRepTools.Clean_s(shape.wrapped)
    kept = [_proper(meshes[face]) for face in faces]
    path.write_bytes(HEADER + sum(map(len, kept)).to_bytes(4, "little") + b"".join(each.tobytes() for each in kept))
    return [len(each) for each in kept]


def _kernel_triangles(faces: list[cq.Face], fineness: Fineness, quick: bool, path: Path) -> dict[cq.Face, np.ndarray]:
    """Have the kernel mesh these faces. The triangles come back by way of a file, as that is far quicker."""
    together = cq.Compound.makeCompound(faces).wrapped
    options = IMeshTools_Parameters()
    options.Deflection, options.Angle = fineness.chord_height, fineness.angle
    if quick:
        options.MeshAlgo = IMeshTools_MeshAlgoType_Delabella
    BRepMesh_IncrementalMesh(together, options)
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


def read_stl(path: Path) -> trimesh.Trimesh:
    """The mesh, with corners joined that agree to 1e-8 mm. trimesh would take four times as long to join them."""
    with path.open("rb") as file:
        corners = np.asarray(load_stl_binary(file).get("vertices", np.zeros((0, 3))), float)
    distinct, vertex = np.unique(np.rint(corners * 1e8).astype(np.int64) @ _HASH, return_inverse=True)
    vertices = np.empty((len(distinct), 3))
    vertices[vertex] = corners
    return trimesh.Trimesh(vertices, vertex.reshape(-1, 3), process=False)


def open_edges(mesh: trimesh.Trimesh) -> int:
    """How many edges do not join exactly two triangles that face the same way."""
    start, end = mesh.edges.T.astype(np.int64)
    size = len(mesh.vertices)
    _, edge, uses = np.unique(np.minimum(start, end) * size + np.maximum(start, end), False, True, True)
    return int(np.count_nonzero((uses != 2) | (np.bincount(edge, np.sign(end - start)) != 0)))
