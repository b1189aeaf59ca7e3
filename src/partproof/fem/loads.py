"""Loads as forces on nodes, in N."""

from math import pi

import numpy as np

from partproof.design.load_cases import Load
from partproof.fem import elements
from partproof.fem.mesh import Mesh, Patch, at_nodes
from partproof.mechanics.placement import Array

TONNES_PER_MM3 = 1e-12  # at 1 kg/m³. With mm, N and s, the unit of mass is the tonne.


def nodal_forces(mesh: Mesh, load: Load) -> Array:
    if load.rotation_speed:
        return _centrifugal(mesh, load)
    patch = mesh.patch(mesh.triangles(load.faces))
    if load.force is not None:
        forces = patch.areas / patch.areas.sum() * load.force
    elif load.torque is not None:
        forces = _twisting(patch, np.multiply(load.torque, 1000))
    else:
        forces = -(load.pressure or 0) * patch.area_vectors
    return at_nodes(len(mesh.points), patch.nodes, patch.SHAPES, forces)


def _twisting(patch: Patch, moment: Array) -> Array:
    """A traction that grows with the distance from the centroid, as in a shaft. It has no net force."""
    arms = patch.positions - patch.centroid
    spread = np.einsum("tpi,tpj->ij", arms * patch.areas, arms)
    return np.asarray(np.cross(np.linalg.solve(np.trace(spread) * np.eye(3) - spread, moment), arms) * patch.areas)


def spin_of(load: Load) -> tuple[float, Array, Array]:
    """The square of the angular speed in 1/s², a point of the axis, and its direction."""
    axis = np.array(load.axis, float)
    return ((load.rotation_speed or 0) * pi / 30) ** 2, np.array(load.through or (0, 0, 0)), axis / np.linalg.norm(axis)


def _centrifugal(mesh: Mesh, load: Load) -> Array:
    squared, through, axis = spin_of(load)
    shapes, nodes = elements.shape_values(elements.TET_POINTS), mesh.points[mesh.tets]
    arms = shapes @ nodes - through
    masses = elements.volumes(nodes) * mesh.of_elements("density")[:, None] * TONNES_PER_MM3
    forces = squared * masses[..., None] * (arms - (arms @ axis)[..., None] * axis)
    return at_nodes(len(mesh.points), mesh.tets, shapes, forces)
