"""Find elements that curving has turned inside out, and mend them."""

from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from partproof.errors import BuildError
from partproof.fem import elements
from partproof.fem.elements import Indices
from partproof.mechanics.placement import Array

LEAST_RATIO = 0.05  # of an element's smallest Jacobian to its largest
_AIM = 0.25  # of the straight element's Jacobian
_SURFACE_MOBILITY = 0.05
_INERTIA = 0.01  # keeps a node from moving further than it need
_STRAIGHTENING = [0.15] * 8 + [0.5] * 4 + [1.0] * 6
# The Jacobian is a cubic. It is sampled on a lattice of quarters, which has more points than it has terms.
_LATTICE = np.array([np.bincount(picks, minlength=4) / 4 for picks in combinations_with_replacement(range(4), 4)])
_CHUNK = 20_000


def jacobian_ratios(points: Array, tets: Indices) -> Array:
    """1 for a straight element; negative for one that is inside out anywhere."""
    ratios = []
    for start in range(0, len(tets), _CHUNK):
        slopes = elements.derivatives(points[tets[start : start + _CHUNK]], _LATTICE)
        jacobians = (np.cross(slopes[..., 0], slopes[..., 1]) * slopes[..., 2]).sum(axis=2)
        ratios.append(jacobians.min(axis=1) / np.maximum(np.abs(jacobians).max(axis=1), 1e-300))
    return np.concatenate(ratios)


def mended(points: Array, tets: Indices, on_surface: Indices) -> tuple[Array, int]:
    """The points, moved until every element passes; and how many elements did not at first."""
    ratios = jacobian_ratios(points, tets)
    if not (count := int(np.count_nonzero(ratios < LEAST_RATIO))):
        return points, 0
    moving = np.unique(tets[ratios < LEAST_RATIO, 4:])
    near = np.flatnonzero(np.isin(tets, moving).any(axis=1))
    return _straightened(_untangled(points, tets[near], moving, np.isin(moving, on_surface)), tets, near), count


def _untangled(points: Array, tets: Indices, moving: Indices, on_surface: NDArray[np.bool_]) -> Array:
    """Bend the inner edges to make room for the curved ones. A node on the surface moves only if it must."""
    slopes = elements.shape_slopes(_LATTICE)
    corners = points[tets[:, :4]]
    straight = np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1]))[:, None] + 1e-300
    sizes = np.full(len(points), np.inf)
    np.minimum.at(sizes, tets, straight ** (1 / 3))
    scales = (sizes[moving] * np.where(on_surface, _SURFACE_MOBILITY, 1))[:, None]

    def moved(steps: Array) -> Array:
        trial = points.copy()
        trial[moving] += steps.reshape(-1, 3) * scales
        return trial

    def badness(steps: Array) -> tuple[float, Array]:
        axes = elements.derivatives(moved(steps)[tets], _LATTICE)
        cofactors = np.cross(axes[..., [1, 2, 0]], axes[..., [2, 0, 1]], axis=2)
        lack = np.maximum(_AIM - (axes[..., 0] * cofactors[..., 0]).sum(axis=2) / straight, 0)
        gradient = np.zeros_like(points)
        np.add.at(
            gradient,
            tets,
            np.tensordot(cofactors * (-lack / straight)[..., None, None], slopes, ([1, 3], [0, 2])).swapaxes(1, 2),
        )
        return float((lack**2).sum() + _INERTIA * steps @ steps) / 2, (
            gradient[moving] * scales
        ).ravel() + _INERTIA * steps

    return moved(minimize(badness, np.zeros(3 * len(moving)), jac=True, method="L-BFGS-B", options={"maxiter": 80}).x)


def _straightened(points: Array, tets: Indices, suspect: Indices) -> Array:
    """The last resort, as it leaves the true surface: straighten the edges of bad elements step by step."""
    for step in _STRAIGHTENING:
        if not len(bad := tets[suspect][jacobian_ratios(points, tets[suspect]) < LEAST_RATIO]):
            return points
        straight = points[bad[:, np.array(elements.TET_EDGES)]].mean(axis=2)
        points[bad[:, 4:]] += step * (straight - points[bad[:, 4:]])
        suspect = np.flatnonzero(np.isin(tets[:, 4:], bad[:, 4:]).any(axis=1))
    where = ", ".join(f"{value:.4g}" for value in points[bad[0]].mean(axis=0))
    remedy = "Look for a knife edge there, or change 'mesh.size'."
    raise BuildError(f"{len(bad)} elements are inverted or flat, and cannot be mended; one is at {where}. {remedy}")
