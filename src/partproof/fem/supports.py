"""Supports as the directions in which each node cannot move, and whether they hold the model still."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from partproof.design.load_cases import Support
from partproof.fem.contact import Interface
from partproof.fem.elements import Indices
from partproof.fem.mesh import Mesh
from partproof.mechanics.placement import Array

_PARALLEL = 1e-8  # the square of the angle below which two held directions are one
_SLACK = 1e-3  # a motion that the supports resist less than this, relative to the best held, is free


@dataclass(frozen=True, eq=False)
class Held:
    """``projectors[i]`` takes a vector at ``nodes[i]`` to its held part."""

    nodes: Indices
    projectors: Array


def nodes_of(mesh: Mesh, support: Support) -> Indices:
    if support.faces:
        return np.unique(mesh.nodes_of(mesh.triangles(support.faces)))
    first, second = (mesh.nodes_of(mesh.triangles([name])) for name in support.edge_of)
    return np.intersect1d(first, second)


def held_by(mesh: Mesh, supports: Sequence[Support]) -> Held:
    sums = np.zeros((len(mesh.points), 3, 3))
    for support in supports:
        nodes = nodes_of(mesh, support)
        sums[nodes] += _projectors(mesh, support, nodes)
    nodes = np.flatnonzero(sums.any(axis=(1, 2)))
    strengths, directions = np.linalg.eigh(sums[nodes])
    projectors = directions * (strengths > _PARALLEL)[:, None, :] @ directions.transpose(0, 2, 1)
    return Held(nodes, projectors)


def _projectors(mesh: Mesh, support: Support, nodes: Indices) -> Array:
    if support.hold:
        return np.diag([float(axis in support.hold or "all" in support.hold) for axis in "xyz"])
    direction = np.array(support.hold_along or support.turn_about, float)
    direction /= np.linalg.norm(direction)
    if support.hold_along:
        return np.outer(direction, direction)
    points = mesh.points[nodes]
    centre = mesh.patch(mesh.triangles(support.faces)).centroid if support.faces else points.mean(axis=0)
    free = np.cross(direction, points - (support.through or centre))
    radii = np.linalg.norm(free, axis=1, keepdims=True)
    free *= (radii > 1e-6 * radii.max()) / np.maximum(radii, 1e-300)  # a node on the axis stays where it is
    return np.asarray(np.eye(3) - free[:, :, None] * free[:, None, :])


def free_motion(mesh: Mesh, held: Held, interfaces: Sequence[Interface]) -> str | None:
    """A motion as rigid bodies that nothing resists, in words; None if there is none."""
    ties: list[tuple[Array, Array, Indices, Indices | None]]
    ties = [(held.projectors, mesh.points[held.nodes], mesh.solid_of_node[held.nodes], None)]
    ties += [interface.ties(mesh) for interface in interfaces]
    anchors = np.vstack([points for _, points, *_ in ties])
    if not len(anchors):
        return "nothing holds it"
    centre, reach = anchors.mean(axis=0), max(float(np.ptp(anchors, axis=0).max()), 1e-9)
    resistance = np.zeros((6 * len(mesh.solids),) * 2)
    for projectors, points, first, second in ties:
        turns = np.cross(np.eye(3), ((points - centre) / reach)[:, None, :]).transpose(0, 2, 1)
        moves = projectors @ np.concatenate([np.broadcast_to(np.eye(3), turns.shape), turns], axis=2)
        rows = np.zeros((len(points), 3, len(mesh.solids), 6))
        rows[np.arange(len(points)), :, first] = moves
        if second is not None:
            rows[np.arange(len(points)), :, second] -= moves
        flat = rows.reshape(-1, len(resistance))
        resistance += flat.T @ flat / max(len(points), 1)
    strengths, motions = np.linalg.eigh(resistance)
    free = motions[:, strengths <= _SLACK**2 * strengths[-1]]
    if not free.size:
        return None
    # Of the free motions, the one most like a single slide or turn is the easiest to picture.
    weights = np.linalg.norm(free, axis=1) * np.tile([1.01, 1.01, 1.01, 1, 1, 1], len(mesh.solids))
    solid, kind = divmod(int(np.argmax(weights)), 6)
    motion = (free @ free[6 * solid + kind])[6 * solid : 6 * solid + 6]
    verb, direction = ("turn about", motion[3:]) if np.linalg.norm(motion[3:]) > 1e-3 else ("slide along", motion[:3])
    return f"{mesh.solids[solid].part} can {verb} {_direction(direction)}"


def _direction(vector: Array) -> str:
    unit = np.round(vector / np.linalg.norm(vector), 2) + 0.0
    return "XYZ"[int(np.argmax(np.abs(unit)))] if np.count_nonzero(unit) == 1 else str(unit.tolist())
