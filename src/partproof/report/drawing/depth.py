"""Which triangle lies in front, at each of many points of a view."""

import numpy as np

from partproof.mechanics.placement import Array
from partproof.report.drawing.meshes import Indices, spread

_BATCH = 4000  # triangles at a time, which bounds the memory
_ON_EDGE = 1e-7


def foremost(triangles: Array, points: Array, strips: int) -> tuple[Array, Indices]:
    """The depth and index of the nearest triangle over each (x, y) point; −∞ and −1 where there is none.

    Triangles are (x, y, depth towards the viewer), and only those that face the viewer count. The points are
    sorted into horizontal ``strips``, so that each triangle is tested only against those near it.
    """
    lower, size = points.min(axis=0), np.ptp(points, axis=0) + 1e-9
    pitch = size[1] / strips
    keys = (points[:, 1] - lower[1]) // pitch * 2 + (points[:, 0] - lower[0]) / size[0]
    order = np.argsort(keys)
    keys, (x, y) = keys[order], points[order].T
    depth, index = np.full(len(points), -np.inf), np.full(len(points), -1)
    facing = np.flatnonzero(_doubled_area(triangles) > 1e-9 * size.max())
    for batch in np.array_split(facing, len(facing) // _BATCH + 1):
        owner, row, left, right = _spans(triangles[batch], lower[1], pitch, strips)
        first = np.searchsorted(keys, row * 2 + np.clip((left - lower[0]) / size[0] - _ON_EDGE, -0.1, 1.1))
        last = np.searchsorted(keys, row * 2 + np.clip((right - lower[0]) / size[0] + _ON_EDGE, -0.1, 1.1))
        span, step = spread(np.maximum(last - first, 0))
        tested, point = owner[span], first[span] + step
        px, py = x[point], y[point]
        u, v, z = (a[tested] * px + b[tested] * py + c[tested] for a, b, c in _planes(triangles[batch]))
        inside = (u >= -_ON_EDGE) & (v >= -_ON_EDGE) & (u + v <= 1 + _ON_EDGE)
        tested, point, z = tested[inside], order[point[inside]], z[inside]
        np.maximum.at(depth, point, z)
        nearest = z == depth[point]
        index[point[nearest]] = batch[tested[nearest]]
    return depth, index


def _doubled_area(triangles: Array) -> Array:
    b, c = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    return b[:, 0] * c[:, 1] - b[:, 1] * c[:, 0]


def _planes(triangles: Array) -> list[Array]:
    """Two barycentric coordinates and the depth, each as the coefficients of a x + b y + c."""
    origin, area = triangles[:, 0], _doubled_area(triangles)
    b, c = triangles[:, 1] - origin, triangles[:, 2] - origin
    u = np.array([c[:, 1], -c[:, 0], c[:, 0] * origin[:, 1] - c[:, 1] * origin[:, 0]]) / area
    v = np.array([-b[:, 1], b[:, 0], b[:, 1] * origin[:, 0] - b[:, 0] * origin[:, 1]]) / area
    z = u * b[:, 2] + v * c[:, 2]
    z[2] += origin[:, 2]
    return [u, v, z]


def _spans(triangles: Array, bottom: float, pitch: float, strips: int) -> tuple[Indices, Indices, Array, Array]:
    """Each strip that each triangle crosses, and how far left and right it reaches there."""
    x, y = np.ascontiguousarray(triangles.T[:2])  # a row for each corner, as numpy is slow to reduce short rows
    heights = (y - bottom) / pitch
    first = np.floor(heights.min(axis=0) - _ON_EDGE).clip(0, strips).astype(int)
    last = np.floor(heights.max(axis=0) + _ON_EDGE).clip(-1, strips - 1).astype(int)
    owner, step = spread(np.maximum(last - first + 1, 0))
    row = first[owner] + step
    x0, y0 = x.take(owner, axis=1), heights.take(owner, axis=1) - row
    x1, y1 = np.roll(x0, 1, axis=0), np.roll(y0, 1, axis=0)
    crosses = (np.minimum(y0, y1) <= 1 + _ON_EDGE) & (np.maximum(y0, y1) >= -_ON_EDGE)
    rise = np.where(y1 == y0, 1e-12, y1 - y0)
    ends = [x0 + (x1 - x0) * np.clip((level - y0) / rise, 0, 1) for level in (-_ON_EDGE, 1 + _ON_EDGE)]
    left = np.where(crosses, np.minimum(*ends), np.inf).min(axis=0)
    return owner, row, left, np.where(crosses, np.maximum(*ends), -np.inf).max(axis=0)
