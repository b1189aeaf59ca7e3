"""Meshes as text for the pages, and loose segments joined into lines."""

import base64
from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from partproof.mechanics.placement import Array

Indices = NDArray[np.int64]
Line = list[complex]  # x + iy


def packed(values: NDArray[Any], kind: str = "<f4") -> str:
    return base64.b64encode(np.ascontiguousarray(values, kind).tobytes()).decode()


def corners(view: dict[str, Any], placement: list[list[float]]) -> Array:
    """The corners of a packed mesh's triangles, at a placement: shape (triangles, 3, 3)."""
    vertices = np.frombuffer(base64.b64decode(view["vertices"]), "<f4").reshape(-1, 3)
    triangles = np.frombuffer(base64.b64decode(view["triangles"]), "<u4").reshape(-1, 3)
    matrix = np.array(placement, float)
    return (vertices @ matrix[:3, :3].T + matrix[:3, 3])[triangles]


def spread(counts: Indices) -> tuple[Indices, Indices]:
    """For counts (2, 3): the owners (0, 0, 1, 1, 1), and the steps within each (0, 1, 0, 1, 2)."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]


def chained(segments: Array) -> list[Line]:
    """Join segments that share an end exactly."""
    onward: dict[complex, list[complex]] = defaultdict(list)
    starts, ends = (segments[:, :, 0] + 1j * segments[:, :, 1]).T.tolist()
    for start, end in zip(starts, ends, strict=True):
        onward[start].append(end)
        onward[end].append(start)
    lines = []
    for first in sorted(onward, key=lambda point: len(onward[point]) % 2 == 0):  # loose ends first
        while onward[first]:
            line = [first]
            while onward[line[-1]]:
                line.append(onward[line[-1]].pop())
                onward[line[-1]].remove(line[-2])
            lines.append(line)
    return lines


def svg_path(lines: list[Line]) -> str:
    """Path data, with y turned to point up."""
    return "".join("M" + " ".join([f"{p.real:.6g},{-p.imag:.6g}" for p in line]) for line in lines)
