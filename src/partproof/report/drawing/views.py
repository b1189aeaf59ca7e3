"""A part's three views with hidden lines, and its mesh for the 3D view."""

from typing import Any

import numpy as np
import trimesh
from numpy.typing import NDArray

from partproof.mechanics.placement import Array
from partproof.report.drawing.depth import foremost
from partproof.report.drawing.meshes import Indices, chained, packed, spread, svg_path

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
        drawn = np.flatnonzero(outline | (blended & facing[pairs[:, 0]]))
        stretches, owner, hidden = _split(edges[drawn] @ frame, np.asarray(mesh.triangles) @ frame, mesh.scale)
        bold = outline[drawn[owner]]
        kinds = {"visible": bold & ~hidden, "hidden": bold & hidden, "blend": ~bold & ~hidden}
        views[name] = _paths({kind: stretches[chosen] for kind, chosen in kinds.items()})
    # A vertex of its own for each face keeps the shading crisp along edges.
    used, triangles = np.unique(face[:, None] * len(mesh.vertices) + mesh.faces, return_inverse=True)
    return {
        "vertices": packed(mesh.vertices[used % len(mesh.vertices)]),
        "triangles": packed(triangles, "<u4"),
        "edges": packed(edges[sharp]),
        "triangles_per_face": triangles_per_face,
        "views": views,
        "extremes": mesh.vertices[
            np.column_stack([mesh.vertices.argmin(axis=0), mesh.vertices.argmax(axis=0)])
        ].tolist(),
    }


def _split(edges: Array, triangles: Array, diagonal: float) -> tuple[Array, Indices, NDArray[np.bool_]]:
    """Stretches of edges, as plane segments; the edge that each is part of; and whether it is hidden."""
    lengths = np.linalg.norm(edges[:, 1, :2] - edges[:, 0, :2], axis=1)
    counts = np.where(lengths > 1e-4, np.ceil(lengths * _STEPS / diagonal), 0).astype(int)
    owner, step = spread(counts)
    if not len(owner):
        return np.zeros((0, 2, 2)), owner, np.zeros(0, bool)

    def along(pieces: Any, offset: float) -> Array:
        fraction = ((step[pieces] + offset) / counts[owner[pieces]])[:, None]
        return edges[owner[pieces], 0] * (1 - fraction) + edges[owner[pieces], 1] * fraction

    middles = along(slice(None), 0.5)
    strips = int(np.sqrt(len(middles)) / 2) + 1
    hidden = foremost(triangles, middles[:, :2], strips)[0] > middles[:, 2] + _COVER
    starts = np.flatnonzero((step == 0) | (hidden != np.roll(hidden, 1)))
    ends = np.append(starts[1:], len(step)) - 1
    return np.stack([along(starts, 0), along(ends, 1)], axis=1)[:, :, :2], owner[starts], hidden[starts]


def _paths(groups: dict[str, Array]) -> dict[str, str]:
    """SVG path data for each group, without segments that an earlier one has drawn."""
    segments = np.concatenate(list(groups.values())).round(3) + 0.0
    group = np.repeat(list(groups), [len(each) for each in groups.values()])
    backwards = (segments[:, 0] @ [1e6, 1]) > (segments[:, 1] @ [1e6, 1])
    segments[backwards] = segments[backwards, ::-1]
    whole = np.ascontiguousarray(segments).reshape(-1, 4).view("V32")  # as bytes, which sort far faster than rows
    fresh = np.sort(np.unique(whole, return_index=True)[1])
    return {name: svg_path(chained(segments[fresh[group[fresh] == name]])) for name in groups}
