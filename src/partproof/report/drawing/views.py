"""A part's three views with hidden lines, and its mesh for the 3D view."""

from typing import Any

import numpy as np
import trimesh

from partproof.mechanics.placement import Array
from partproof.report.drawing.depth import foremost
from partproof.report.drawing.meshes import chained, packed, spread, svg_path

# The directions of the part that point right and up in each view, in first-angle projection.
VIEWS = {"front": ((1, 0, 0), (0, 0, 1)), "top": ((1, 0, 0), (0, 1, 0)), "left": ((0, -1, 0), (0, 0, 1))}
_SHARP = 0.25  # radians between facets; more than the mesh leaves on a smooth surface
_STEPS = 250  # along the diagonal, at which a line is tested for being hidden
_COVER = 0.06  # mm by which a facet must lie in front of a line to hide it


def of_part(mesh: trimesh.Trimesh, triangles_per_face: list[int]) -> dict[str, Any]:
    face = np.repeat(np.arange(len(triangles_per_face)), triangles_per_face)
    pairs, angles = mesh.face_adjacency, mesh.face_adjacency_angles
    between_faces = face[pairs[:, 0]] != face[pairs[:, 1]]
    sharp = between_faces & (angles > _SHARP)
    blended = between_faces & ~sharp & (angles > 1e-3)
    edges = np.asarray(mesh.vertices)[mesh.face_adjacency_edges]
    views = {}
    for name, (right, up) in VIEWS.items():
        frame = np.array([right, up, np.cross(right, up)], float).T
        facing = mesh.face_normals @ frame[:, 2] > 1e-3
        outline = sharp | (facing[pairs[:, 0]] != facing[pairs[:, 1]])
        blends = blended & ~outline & facing[pairs[:, 0]]
        triangles = np.asarray(mesh.triangles) @ frame
        visible, hidden = _split(edges[outline] @ frame, triangles, mesh.scale)
        thin, _ = _split(edges[blends] @ frame, triangles, mesh.scale)
        views[name] = _paths({"visible": visible, "hidden": hidden, "blend": thin})
    # A vertex of its own for each face keeps the shading crisp along edges.
    used, triangles = np.unique(face[:, None] * len(mesh.vertices) + mesh.faces, return_inverse=True)
    return {
        "vertices": packed(mesh.vertices[used % len(mesh.vertices)]),
        "triangles": packed(triangles, "<u4"),
        "edges": packed(edges[sharp]),
        "triangles_per_face": triangles_per_face,
        "views": views,
    }


def _split(edges: Array, triangles: Array, diagonal: float) -> tuple[Array, Array]:
    """The visible and the hidden stretches of edges, as plane segments."""
    lengths = np.linalg.norm(edges[:, 1, :2] - edges[:, 0, :2], axis=1)
    edges, counts = edges[lengths > 1e-4], np.ceil(lengths[lengths > 1e-4] * _STEPS / diagonal).astype(int)
    if not len(edges):
        return edges[:, :, :2], edges[:, :, :2]
    owner, step = spread(counts)

    def along(pieces: Any, offset: float) -> Array:
        fraction = ((step[pieces] + offset) / counts[owner[pieces]])[:, None]
        return edges[owner[pieces], 0] * (1 - fraction) + edges[owner[pieces], 1] * fraction

    middles = along(slice(None), 0.5)
    strips = int(np.sqrt(len(middles)) / 2) + 1
    hidden = foremost(triangles, middles[:, :2], strips)[0] > middles[:, 2] + _COVER
    starts = np.flatnonzero((step == 0) | (hidden != np.roll(hidden, 1)))
    ends = np.append(starts[1:], len(step)) - 1
    stretches = np.stack([along(starts, 0), along(ends, 1)], axis=1)[:, :, :2]
    return stretches[~hidden[starts]], stretches[hidden[starts]]


def _paths(groups: dict[str, Array]) -> dict[str, str]:
    """SVG path data for each group, without segments that an earlier one has drawn."""
    drawn: set[bytes] = set()
    paths = {}
    for name, segments in groups.items():
        rounded = segments.round(3) + 0.0
        backwards = (rounded[:, 0] @ [1e6, 1]) > (rounded[:, 1] @ [1e6, 1])
        rounded[backwards] = rounded[backwards, ::-1]
        fresh = {key: i for i, segment in enumerate(rounded) if (key := segment.tobytes()) not in drawn}
        drawn.update(fresh)
        paths[name] = svg_path(chained(rounded[list(fresh.values())]))
    return paths
