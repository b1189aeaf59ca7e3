"""A shaded picture of a design, for the index."""

from pathlib import Path

import numpy as np
from PIL import Image, ImageColor

from partproof.mechanics.placement import Array
from partproof.report.drawing.depth import foremost

SIZE = (400, 300)
_LIGHT = np.array([-0.35, 0.55, 0.76])


def write_thumbnail(bodies: list[tuple[Array, str]], path: Path) -> None:
    """``bodies`` are triangles' corners, each set with its colour."""
    triangles = np.concatenate([corners for corners, _ in bodies])
    triangles = triangles @ _camera(np.ptp(triangles, axis=(0, 1)))
    lower, upper = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    pitch = 1.08 * max((upper - lower)[:2] / SIZE)
    x, y = np.meshgrid(np.arange(SIZE[0]) - SIZE[0] / 2, SIZE[1] / 2 - np.arange(SIZE[1]))
    pixels = np.column_stack([x.ravel(), y.ravel()]) * pitch + (lower + upper)[:2] / 2
    depth, seen = foremost(triangles, pixels, SIZE[1])
    depth, seen = depth.reshape(x.shape), seen.reshape(x.shape)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30
    colours = np.repeat([ImageColor.getrgb(colour) for _, colour in bodies], [len(c) for c, _ in bodies], axis=0)
    shaded = (colours * (0.5 + 0.62 * np.clip(normals @ _LIGHT, 0, 1))[:, None])[seen]
    for axis in (0, 1):  # darken creases and steps, which flat light would lose
        crease = np.einsum("ijk,ijk->ij", normals[seen], normals[np.roll(seen, 1, axis)]) < 0.75
        step = abs(np.diff(np.nan_to_num(depth, neginf=lower[2] - 1e6), axis=axis, prepend=0)) > 8 * pitch
        shaded[crease | step] *= 0.72
    picture = np.dstack([shaded.clip(0, 255), 255 * (seen >= 0)]).astype(np.uint8)
    Image.fromarray(picture).save(path, compress_level=3)


def _camera(size: Array) -> Array:
    """Right, up and towards the viewer, as columns. It looks down on a flat part, and across a long one."""
    towards = np.array([0.55, -0.75, 0.6]) * (size.max() / size).clip(1, 2) ** 0.5
    right = np.cross([0, 0, 1], towards)
    frame = np.array([right, np.cross(towards, right), towards])
    return (frame / np.linalg.norm(frame, axis=1, keepdims=True)).T
