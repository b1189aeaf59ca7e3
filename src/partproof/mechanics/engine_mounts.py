"""A rigid engine on elastic mounts, whose other ends are fixed. The frame does not flex."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi

import numpy as np
from numpy.typing import ArrayLike

from partproof.mechanics.body import Body
from partproof.mechanics.placement import Array, Vector
from partproof.mechanics.slider_crank import angular_speed


@dataclass(frozen=True)
class Mount:
    """Three springs at a point, with their stiffnesses along X, Y and Z in N/mm."""

    position: Vector
    stiffness: Vector


def natural_frequencies(body: Body, mounts: Sequence[Mount]) -> Array:
    """The six undamped frequencies in Hz, lowest first, from det(K − ω² M) = 0.

    >>> corners = [Mount((x, y, 0), (1, 1, 1)) for x in (-100, 100) for y in (-100, 100)]
    >>> lowest = natural_frequencies(Body(4000, (0, 0, 0), np.eye(3) * 1e6), corners)[0]
    >>> round(float(2 * pi * lowest) ** 2)  # k / m
    1000
    """
    mass, stiffness = _matrices(body, mounts)
    root = np.linalg.inv(np.linalg.cholesky(mass))
    squares = np.linalg.eigvalsh(root @ stiffness @ root.T)
    if squares[0] <= 1e-10 * squares[-1]:
        raise ValueError("the mounts lie on one line, so they do not hold the engine")
    return np.sqrt(squares) / (2 * pi)


def mount_loads(
    body: Body, mounts: Sequence[Mount], loss_factor: float, speeds: ArrayLike, excitation: ArrayLike, orders: int = 32
) -> Array:
    """The steady force on each mount through one revolution, as an array [mount, speed, axis, angle] in N.

    ``excitation`` is an array [speed, component, angle] at equal steps of the revolution. Its six components are
    a force at the origin in N, then a moment in N·m. Each harmonic order up to ``orders`` is solved from
    (K (1 + iη) − ω² M) q = f. The mean is left out.

    >>> corners = [Mount((x, y, 0), (1, 1, 1)) for x in (-100, 100) for y in (-100, 100)]
    >>> push = np.outer([0, 4, 0, 0, 0, 0], np.cos(np.radians(np.arange(360))))
    >>> half_of_resonance = 1000**0.5 * 30 / pi / 2
    >>> body = Body(4000, (0, 0, 0), np.eye(3) * 1e6)
    >>> loads = mount_loads(body, corners, 0, [half_of_resonance], [push], orders=1)
    >>> round(float(loads[0, 0, 1, 0]), 6)  # a quarter of the push, times 1 / (1 − 0.5²)
    1.333333
    """
    samples = np.asarray(excitation, float)
    spectrum = np.fft.rfft(samples)[..., 1 : orders + 1].transpose(0, 2, 1)
    forces = spectrum[..., :3] @ _motion_at((0, 0, 0), body)
    forces[..., 3:] += 1000 * spectrum[..., 3:]
    mass, stiffness = _matrices(body, mounts)
    frequencies = np.outer(angular_speed(np.asarray(speeds, float)), np.arange(1, forces.shape[1] + 1))
    damped = 1 + 1j * loss_factor
    motions = np.linalg.solve(damped * stiffness - frequencies[..., None, None] ** 2 * mass, forces[..., None])[..., 0]
    harmonics = np.array([damped * motions @ _motion_at(m.position, body).T * m.stiffness for m in mounts])
    return np.fft.irfft(np.insert(harmonics.swapaxes(2, 3), 0, 0, axis=-1), samples.shape[-1])


def _motion_at(point: Vector, body: Body) -> Array:
    """The 3 × 6 matrix that gives a point's shift, u + φ × d, from the body's shift u and small turn φ."""
    x, y, z = np.subtract(point, body.centre)
    return np.hstack([np.eye(3), [[0, z, -y], [-z, 0, x], [y, -x, 0]]])


def _matrices(body: Body, mounts: Sequence[Mount]) -> tuple[Array, Array]:
    """Mass and stiffness about the centre of mass, in tonnes, mm and N."""
    mass = np.block([[body.mass * np.eye(3), np.zeros((3, 3))], [np.zeros((3, 3)), body.inertia]]) / 1e6
    stiffness = np.zeros((6, 6))
    for mount in mounts:
        motion = _motion_at(mount.position, body)
        stiffness += motion.T @ np.diag(mount.stiffness) @ motion
    return mass, stiffness
