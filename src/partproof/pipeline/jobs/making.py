"""Build one part's solid, measure it, write its files, and verify each step."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import cadquery as cq
import trimesh

from partproof.errors import BuildError
from partproof.mechanics.body import GRAMS_PER_MM3
from partproof.mechanics.placement import Placement
from partproof.model import BoughtPart, MeasuredPart, Part
from partproof.pipeline.checks import Check, failures, remedied
from partproof.pipeline.jobs import verify
from partproof.solids import brep, properties, shapes, step, stl
from partproof.solids.dxf import write_dxf
from partproof.solids.topology import faces_of


@dataclass(frozen=True)
class Made:
    """A part and the checks made on it. There is nothing to measure if it is not one valid solid."""

    measured: MeasuredPart | None
    checks: list[Check]

    def at(self, placements: Sequence[Placement]) -> MeasuredPart:
        assert self.measured
        return replace(self.measured, placements=placements)


def make(name: str, part: Part) -> Made:
    """The solid, checked for validity and against its analytic values."""
    solid = brep.unlocated(shapes.as_shape(part.solid()))
    checks, geometry = verify.check_solid(name, solid)
    if geometry is None:
        return Made(None, checks)
    faces = {label: _faces(found) for label, found in part.named_faces(solid).items()}
    analytic = part.analytic()
    checks += verify.check_faces(name, solid, faces) + verify.check_analytic(name, geometry, analytic)
    return Made(MeasuredPart(name, part, solid, faces, geometry, analytic, [Placement()]), checks)


def _faces(found: Sequence[cq.Face] | cq.Workplane | cq.Shape) -> list[cq.Face]:
    shapes_found = (
        found.vals() if isinstance(found, cq.Workplane) else [found] if isinstance(found, cq.Shape) else found
    )
    faces = (face for shape in shapes_found if isinstance(shape, cq.Shape) for face in faces_of(shape))
    return list(dict.fromkeys(faces))


@dataclass(frozen=True)
class Exported:
    """A part's files by kind, the checks on them, and the STL as read back, with each face's number of triangles."""

    files: dict[str, str]
    checks: list[Check]
    mesh: trimesh.Trimesh
    triangles: list[int]


def export(measured: MeasuredPart, folder: Path) -> Exported:
    """Write the part's files, and read the STEP and STL back to verify them."""
    name, solid, geometry = measured.name, measured.solid, measured.geometry
    files = {"step": f"{name}.step", "stl": f"{name}.stl", "faces": f"{name}.faces.json"}
    step.write_part(product(measured), folder / files["step"])
    mesh, triangles, checks = _meshed(measured, folder / files["stl"])
    checks += verify.check_step(name, geometry, len(faces_of(solid)), folder / files["step"])
    (folder / files["faces"]).write_text(json.dumps(_manifest(measured), indent=1) + "\n", "utf-8")
    if (profile := measured.part.profile()) is not None:
        files["dxf"] = f"{name}.dxf"
        write_dxf(profile, folder / files["dxf"])
    remedy = "Look for a sliver or a knife edge; a small change of the shape often avoids it."
    return Exported(files, remedied(checks, remedy), mesh, triangles)


class _Meshed(NamedTuple):
    mesh: trimesh.Trimesh
    triangles: list[int]
    checks: list[Check]

    @property
    def is_watertight(self) -> bool:
        return self.checks[0]["status"] == "passed"


def _meshed(measured: MeasuredPart, path: Path) -> _Meshed:
    """Write the coarsest STL that passes its checks. A thin round part needs finer facets to hold its volume."""

    def attempt(fineness: stl.Fineness, quick: bool) -> _Meshed:
        triangles = stl.write_stl(measured.solid, path, fineness, quick)
        mesh = stl.read_stl(path)
        return _Meshed(mesh, triangles, verify.check_mesh(measured.name, measured.geometry, mesh))

    for fineness in stl.FINENESS[:-1]:
        try:
            found = attempt(fineness, quick=True)
        except BuildError:  # it has given up on a face that others need
            found = None
        if found is None or not found.is_watertight:
            found = attempt(fineness, quick=False)
        if not failures(found.checks):
            return found
    return attempt(stl.FINENESS[-1], quick=False)


def product(measured: MeasuredPart) -> step.Product:
    """What STEP says of a part. An envelope gets the density that gives it its catalogue mass."""
    material, density = measured.part.material.name, measured.part.material.density
    if isinstance(measured.part, BoughtPart):
        material = f"{material} (envelope of a bought part)"
        density = measured.part.catalogue_mass / measured.geometry.volume / GRAMS_PER_MM3
    return step.Product(measured.name, measured.solid, measured.geometry, material, density, measured.faces)


def _manifest(measured: MeasuredPart) -> dict[str, object]:
    """Enough about each named face to find it again in a tool that drops the names."""
    entries = []
    for name, faces in measured.faces.items():
        for face in faces:
            area, centroid = properties.surface(face)
            rounded = [round(coordinate, 9) + 0.0 for coordinate in centroid]
            entries.append({"name": name, "kind": face.geomType().lower(), "area": round(area, 9), "centroid": rounded})
    return {"format": 1, "part": measured.name, "unit": "mm", "faces": entries}
