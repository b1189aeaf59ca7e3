from math import pi, sqrt

import numpy as np
import pytest

from partproof.mechanics.body import Body
from partproof.mechanics.engine_mounts import Mount, mount_loads, natural_frequencies

BODY = Body(8000, (0, 0, 0), np.diag([4e7, 5e7, 9e7]))
CORNERS = [Mount((x, y, 0), (1000, 2000, 500)) for x in (-150, 150) for y in (-80, 80)]
THETA = np.radians(np.arange(360))


def test_a_symmetric_body_has_six_uncoupled_modes():
    shifts = [4 * stiffness * 1000 / 8 for stiffness in (1000, 2000, 500)]
    turns = [4 * 500e3 * 0.08**2 / 0.04, 4 * 500e3 * 0.15**2 / 0.05, 4 * (1000e3 * 0.08**2 + 2000e3 * 0.15**2) / 0.09]
    assert natural_frequencies(BODY, CORNERS) == pytest.approx(np.sqrt(sorted(shifts + turns)) / (2 * pi))


def test_at_resonance_the_mounts_pass_on_what_their_damping_allows():
    resonance, push = sqrt(4 * 2000e3 / 8) * 30 / pi, np.outer([0, 100, 0, 0, 0, 0], np.cos(THETA))
    total = mount_loads(BODY, CORNERS, 0.1, [resonance], [push]).sum(axis=0)[0, 1]
    assert total.max() == pytest.approx(100 * sqrt(1 + 0.1**2) / 0.1, rel=1e-4)


def test_at_low_speed_the_mounts_balance_force_and_moment_wherever_they_are():
    generator = np.random.default_rng(1)
    mounts = [Mount(generator.uniform(-200, 200, 3), generator.uniform(1e3, 1e5, 3)) for _ in range(3)]
    excitation = generator.normal(size=(6, 2)) @ [np.cos(THETA), np.sin(2 * THETA)]
    forces = mount_loads(Body(8000, (30, -40, 10), BODY.inertia), mounts, 0.1, [0.1], [excitation])[:, 0]
    moment = sum(np.cross(mount.position, force.T).T for mount, force in zip(mounts, forces, strict=True)) / 1000
    np.testing.assert_allclose(np.vstack([forces.sum(axis=0), moment]), excitation, atol=1e-6)


def test_mounts_on_one_line_are_refused():
    with pytest.raises(ValueError, match="one line"):
        natural_frequencies(BODY, [Mount((x, x, 0), (1, 1, 1)) for x in (0, 50, 100)])
