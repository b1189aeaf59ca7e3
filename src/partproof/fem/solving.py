"""Solve a model."""

from collections.abc import Callable
from dataclasses import dataclass

import ngsolve
import numpy as np
from scipy import sparse

from partproof.errors import BuildError
from partproof.fem.contact import Slipping
from partproof.fem.model import Model
from partproof.fem.stress import nodal_stress, von_mises
from partproof.fem.system import System
from partproof.mechanics.placement import Array

_RIGID = 1e6  # a support's stiffness, over that of the stiffest node
_SETTLED = 2e-3  # the contact springs' error over the force that they carry, and a round's change of the displacement
_ROUNDS = 80
_FEW_ELEMENTS = 15_000  # below which threads cost more than they save


@dataclass(frozen=True, eq=False)
class Solution:
    """Arrays over the nodes, in mm, N and MPa; frequencies in Hz."""

    displacement: Array
    stress: Array
    von_mises: Array
    applied: Array
    reactions: Array
    frequencies: list[float]


def solve(model: Model, say: Callable[[str], None], threads: int) -> Solution:
    ngsolve.SetNumThreads(threads if len(model.mesh.tets) > _FEW_ELEMENTS else 1)
    with ngsolve.TaskManager():  # only here: with several threads, the mesher's result would vary
        return _solve(model, say)


def _solve(model: Model, say: Callable[[str], None]) -> Solution:
    mesh, held = model.mesh, model.held
    say(f"assembling {mesh.points.size} unknowns")
    system = System(mesh)
    springs = _RIGID * system.stiffest * held.projectors
    unknowns = 3 * held.nodes[:, None] + np.arange(3)
    rows, columns = np.repeat(unknowns, 3, axis=1).ravel(), np.tile(unknowns, 3).ravel()
    grounding = sparse.coo_array((springs.ravel(), (rows, columns)), shape=(mesh.points.size,) * 2)
    applied = sum(model.forces, np.zeros_like(mesh.points))
    say(f"solving {mesh.points.size} unknowns")
    displacement = _settled(model, system, grounding, applied, say)
    reactions = np.zeros_like(applied)
    reactions[held.nodes] = -np.einsum("nij,nj->ni", springs, displacement[held.nodes])
    if count := model.job.case.frequencies:
        say(f"finding {count} natural frequencies")
    frequencies = system.frequencies(count) if count else []
    del system
    stress = nodal_stress(mesh, displacement)
    return Solution(displacement, stress, von_mises(stress), applied, reactions, frequencies)


def _settled(
    model: Model, system: System, grounding: sparse.coo_array, loads: Array, say: Callable[[str], None]
) -> Array:
    """The displacement at which every contact obeys its law. With none, one solution is enough."""
    before = np.zeros_like(loads)
    for round_ in range(1, _ROUNDS + 1):
        system.factorise(_together([grounding, *(interface.stiffness() for interface in model.interfaces)]))
        displacement = system.solve(sum((interface.forces() for interface in model.interfaces), loads))
        if not np.isfinite(displacement).all():
            break
        try:
            wrong, carried = np.sum([(0, 0), *(each.tune(displacement) for each in model.interfaces)], axis=0)
        except Slipping:
            break
        if wrong <= 1e-9 * (carried + np.abs(loads).sum()):
            return displacement
        # The forces alone can look right while friction is still taking hold.
        error = max(wrong / max(carried, 1e-30), np.abs(displacement - before).max() / np.abs(displacement).max())
        if error <= _SETTLED:
            return displacement
        before = displacement
        say(f"contact, round {round_}: out by {min(error, 9.99):.1%}")
    remedy = "A part may be slipping or lifting off; check what holds it."
    raise BuildError(f"{model.job.design}, {model.job.name}: the solution does not settle. {remedy}")


def _together(matrices: list[sparse.coo_array]) -> sparse.coo_array:
    """Their entries side by side. A sum would drop those that are zero, and so change the pattern."""
    values, rows, columns = (np.concatenate([getattr(m, part) for m in matrices]) for part in ("data", "row", "col"))
    return sparse.coo_array((values, (rows, columns)), shape=matrices[0].shape)
