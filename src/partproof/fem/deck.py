"""A model as an input deck for CalculiX or Abaqus, in mm, N, s and tonnes."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
from scipy.linalg import qr

from partproof import __version__
from partproof.fem.elements import Indices
from partproof.fem.loads import TONNES_PER_MM3, spin_of
from partproof.fem.model import Model

_ZERO = 1e-9


def write_deck(model: Model, path: Path) -> None:
    title = _label(f"{model.job.design} {model.job.name}")
    head = [f"** Written by partproof {__version__}. Units: mm, N, s, tonne, MPa.", "*HEADING", title]
    sections = (head, _mesh(model), _sets(model), _materials(model), _contacts(model), _supports(model), _steps(model))
    with path.open("w", encoding="ascii", newline="\n") as file:
        file.writelines(f"{line}\n" for section in sections for line in section)


def _label(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.sub(r"\W", "_", plain).upper()[:60]


def _row(*values: float | str) -> str:
    """CalculiX reads at most 20 characters of a number."""
    return ", ".join(f"{value + 0.0:.12g}" if isinstance(value, float) else str(value) for value in values)


def _listed(numbers: Indices) -> Iterator[str]:
    return (_row(*(numbers[start : start + 12] + 1).tolist()) for start in range(0, len(numbers), 12))


def _sides(triangles: Indices) -> Iterable[tuple[int, int]]:
    return zip((triangles // 4 + 1).tolist(), (triangles % 4 + 1).tolist(), strict=True)


def _surface(name: str, triangles: Indices) -> Iterator[str]:
    yield f"*SURFACE, NAME={name}, TYPE=ELEMENT"
    yield from (f"{element}, S{side}" for element, side in _sides(triangles))


def _solids(model: Model) -> list[str]:
    return [f"P{number}_{_label(solid.part)}" for number, solid in enumerate(model.mesh.solids, 1)]


def _mesh(model: Model) -> Iterator[str]:
    mesh = model.mesh
    yield "*NODE, NSET=NALL"
    yield from (_row(number, *point) for number, point in enumerate(mesh.points.tolist(), 1))
    for number, name in enumerate(_solids(model)):
        yield f"*ELEMENT, TYPE=C3D10, ELSET={name}"
        members = np.flatnonzero(mesh.solid_of == number)
        yield from (_row(*row) for row in (np.column_stack([members, mesh.tets[members]]) + 1).tolist())
    yield "*ELSET, ELSET=EALL"
    yield from _solids(model)


def _sets(model: Model) -> Iterator[str]:
    """Every named face as a node set and a surface, whether the case uses it or not."""
    taken: set[str] = set()
    for name, triangles in model.mesh.named.items():
        if len(triangles) and ("." not in name or len(model.job.parts) > 1):
            label = _label(name) if _label(name) not in taken else f"{_label(name)}_{len(taken)}"
            taken.add(label)
            yield f"*NSET, NSET=N_{label}"
            yield from _listed(np.unique(model.mesh.nodes_of(triangles)))
            yield from _surface(f"S_{label}", triangles)
    yield "*NSET, NSET=HELD"
    yield from _listed(model.held.nodes)


def _materials(model: Model) -> Iterator[str]:
    for number, (name, solid) in enumerate(zip(_solids(model), model.mesh.solids, strict=True), 1):
        material, label = solid.material, f"M{number}_{_label(solid.material.name)}"
        yield f"*MATERIAL, NAME={label}"
        yield from ("*ELASTIC", _row(material.youngs_modulus or 0.0, material.poisson_ratio or 0.0))
        yield from ("*DENSITY", _row(material.density * TONNES_PER_MM3))
        yield f"*SOLID SECTION, ELSET={name}, MATERIAL={label}"


def _contacts(model: Model) -> Iterator[str]:
    for number, interface in enumerate(model.interfaces, 1):
        contact, name = interface.contact, f"CONTACT{number}"
        yield from _surface(f"{name}A", interface.pairs[:, 0])
        yield from _surface(f"{name}B", interface.pairs[:, 1])
        if contact.bonded:
            yield from (f"*TIE, NAME={name}", f"{name}B, {name}A")
            continue
        yield f"*SURFACE INTERACTION, NAME={name}"
        yield from ("*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR", _row(interface.penalty))
        yield from ("*FRICTION", _row(contact.friction, interface.penalty / 10)) if contact.friction else ()
        yield from (f"*CONTACT PAIR, INTERACTION={name}, TYPE=SURFACE TO SURFACE", f"{name}B, {name}A")
        yield f"*CLEARANCE, MASTER={name}A, SLAVE={name}B, VALUE={_row(-float(contact.overlap))}"


def _supports(model: Model) -> Iterator[str]:
    """A direction along an axis is a boundary condition. Any other is an equation between a node's three motions."""
    fixed, equations = [], []
    for node, projector in zip((model.held.nodes + 1).tolist(), model.held.projectors, strict=True):
        _, upper, order = qr(projector, pivoting=True)
        rank = round(float(np.trace(projector)))
        for row in np.linalg.solve(upper[:rank, :rank], upper[:rank]):  # each starts with a motion of its own
            terms = [(int(axis) + 1, float(size)) for axis, size in zip(order, row, strict=True) if abs(size) > _ZERO]
            if len(terms) == 1:
                fixed.append(_row(node, terms[0][0], terms[0][0]))
            else:
                equations += [str(len(terms)), ", ".join(_row(node, *term) for term in terms)]
    yield from ("*BOUNDARY", *fixed) if fixed else ()
    yield from ("*EQUATION", *equations) if equations else ()


def _steps(model: Model) -> Iterator[str]:
    case, mesh = model.job.case, model.mesh
    if case.frequencies:
        yield from ("*STEP", "*FREQUENCY", str(case.frequencies), "*NODE FILE", "U", "*END STEP")
    yield from ("*STEP", "*STATIC", "1., 1., 1e-5, 1.")
    nodal = np.zeros_like(mesh.points)
    pressures = np.zeros(4 * len(mesh.tets))
    for load, forces in zip(case.loads, model.forces, strict=True):
        if load.rotation_speed:
            squared, through, axis = spin_of(load)
            yield from ("*DLOAD", _row("EALL", "CENTRIF", squared, *map(float, (*through, *axis))))
        elif load.pressure is not None:
            pressures[mesh.triangles(load.faces)] += load.pressure
        else:
            nodal += forces
    if len(pressed := np.flatnonzero(pressures)):
        yield "*DLOAD"
        yield from (
            _row(e, f"P{side}", p) for (e, side), p in zip(_sides(pressed), pressures[pressed].tolist(), strict=True)
        )
    if nodal.any():
        yield "*CLOAD"
        yield from (_row(int(node) + 1, int(axis) + 1, float(nodal[node, axis])) for node, axis in np.argwhere(nodal))
    yield from ("*NODE FILE", "U, RF", "*EL FILE", "S", "*NODE PRINT, NSET=HELD, TOTALS=ONLY", "RF", "*END STEP")
