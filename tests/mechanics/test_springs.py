from math import pi, radians

import pytest

from partproof.mechanics import springs


def test_the_moment_is_that_of_a_beam_as_long_as_the_wire():
    stiffness = 206_000 * (pi * 2**4 / 64) / (pi * 20 * 5)
    assert springs.torsion_moment(2, 20, 5, 206_000, 40) == pytest.approx(stiffness * radians(40), rel=2e-5)


@pytest.mark.parametrize("index", [4, 6, 10, 20])
def test_the_curvature_factor_is_near_winklers_curved_beam(index):
    radius, half = index / 2, 1 / 2
    neutral = (radius + (radius**2 - half**2) ** 0.5) / 2
    inner = (neutral - (radius - half)) / (pi * half**2 * (radius - neutral) * (radius - half))
    winkler = inner / springs.bending_stress(1, 1)
    assert springs.curvature_factor(radius - half, 1) == pytest.approx(winkler, rel=0.02)


@pytest.mark.parametrize(("mean", "amplitude"), [(0, 400), (1000, 0), (500, 200)])
def test_the_safety_is_one_on_the_goodman_line(mean, amplitude):
    assert springs.goodman_safety(mean, amplitude, 400, 1000) == pytest.approx(1)
