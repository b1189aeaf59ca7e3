"""The four ways in which a solid is verified."""

from collections.abc import Mapping, Sequence
from math import dist
from pathlib import Path

import cadquery as cq
import numpy as np
import trimesh

from partproof.mechanics.analytic import MassProperties
from partproof.model import MeasuredAssembly
from partproof.pipeline.checks import Check, comparison, remedied
from partproof.solids import properties, step, stl
from partproof.solids.properties import Geometry
from partproof.solids.topology import faces_of, solids_of

# Relative: to the volume, or for a centroid to the bounding diagonal.
CLOSED_FORM = 1e-6
QUADRATURE = 1e-4
MESH = 1e-3
STEP = 1e-6


def check_solid(name: str, shape: cq.Shape) -> tuple[list[Check], Geometry | None]:
    """It is one solid, which the kernel finds valid and which has its material on the inside. If so, it is measured."""
    measured = properties.geometry(shape) if isinstance(shape, cq.Solid) and shape.isValid() else None
    valid = measured is not None and measured.volume > 0
    count = comparison("number of solids", name, "solid", len(solids_of(shape)), 1, 0)
    validity = comparison("valid solid", name, "solid", int(valid), 1, 0)
    checks = remedied([count], "A cut may have split or removed it, or its pieces may not touch.")
    checks += remedied([validity], "Look for a fillet or chamfer that is too large, or a wall with no thickness.")
    return checks, measured if valid else None


def check_faces(name: str, solid: cq.Shape, faces: Mapping[str, Sequence[cq.Face]]) -> list[Check]:
    """Every name has found faces, and they are faces of the finished solid."""
    own = set(faces_of(solid))
    lost = [label for label, found in faces.items() if not found or not own.issuperset(found)]
    title = f"named faces found (not {', '.join(lost)})" if lost else "named faces found"
    named = comparison(title, name, "solid", len(faces) - len(lost), len(faces), 0)
    return remedied([named], "Make named_faces() follow the parameters.") if faces else []


def check_analytic(name: str, measured: Geometry, analytic: MassProperties | None) -> list[Check]:
    if analytic is None:
        return [comparison("analytic volume", name, "analytic", measured.volume, None, 0, "mm³")]
    tolerance = QUADRATURE if analytic.numerical else CLOSED_FORM
    centroid = analytic.centroid if analytic.volume else (0, 0, 0)
    miss = dist(measured.centroid, centroid)
    allowed = tolerance * abs(analytic.volume)
    checks = [
        comparison("analytic volume", name, "analytic", measured.volume, analytic.volume, allowed, "mm³"),
        comparison("analytic centroid offset", name, "analytic", miss, 0, tolerance * measured.diagonal, "mm"),
    ]
    return remedied(checks, "The script's solid() and analytic() disagree; look for a feature that one of them lacks.")


def check_mesh(name: str, measured: Geometry, mesh: trimesh.Trimesh) -> list[Check]:
    """The written mesh is watertight, and trimesh finds the solid's volume and centroid in it."""
    watertight = comparison("STL open edges", name, "mesh", stl.open_edges(mesh), 0, 0)
    if watertight["status"] == "failed":  # an open mesh has no volume, though trimesh would give one
        return [watertight]
    return [watertight, *_same("STL", name, "mesh", mesh.volume, mesh.center_mass.tolist(), measured, MESH)]


def check_step(name: str, measured: Geometry, face_count: int, path: Path) -> list[Check]:
    """The written STEP reads back as one valid solid, with the same faces, volume and centroid."""
    shape = step.read_shape(path)
    sound = shape is not None and len(solids_of(shape)) == 1 and shape.isValid()
    reads = comparison("STEP reads back as one valid solid", name, "step", int(sound), 1, 0)
    if shape is None or not sound:
        return [reads]
    return [
        reads,
        comparison("STEP faces", name, "step", len(faces_of(shape)), face_count, 0),
        *_same("STEP", name, "step", *properties.volume_and_centroid(shape), measured, STEP),
    ]


def check_assembly_step(measured: MeasuredAssembly, path: Path) -> list[Check]:
    """The assembly's STEP reads back with every instance, each at its place and of its size."""
    shape = step.read_shape(path, mend=False)  # each solid has passed through a file of its own
    solids = solids_of(shape) if shape else []
    instances = [(part.geometry, placement) for part in measured.values() for placement in part.placements]
    count = comparison("assembly STEP instances", None, "step", len(solids), len(instances), 0)
    if count["status"] == "failed":
        return [count]
    prototypes: dict[cq.Shape, tuple[float, Sequence[float]]] = {}
    worst = 0.0
    for solid, (geometry, placement) in zip(solids, instances, strict=True):
        if (bare := solid.located(cq.Location())) not in prototypes:
            prototypes[bare] = properties.volume_and_centroid(bare)
        volume, centroid = prototypes[bare]
        found = cq.Vector(*centroid).transform(cq.Matrix(solid.location().wrapped.Transformation())).toTuple()
        miss = dist(found, placement.point(geometry.centroid)) / geometry.diagonal
        worst = float(np.max([worst, miss, abs(volume / geometry.volume - 1)]))
    return [count, comparison("assembly STEP volumes and positions", None, "step", worst, 0, STEP)]


def _same(
    title: str, name: str, kind: str, volume: float, centroid: Sequence[float], solid: Geometry, tolerance: float
) -> list[Check]:
    miss = dist(centroid, solid.centroid)
    return [
        comparison(f"{title} volume", name, kind, float(volume), solid.volume, tolerance * solid.volume, "mm³"),
        comparison(f"{title} centroid offset", name, kind, miss, 0, tolerance * solid.diagonal, "mm"),
    ]
