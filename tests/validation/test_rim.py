"""The rim coupling's published figures, each to its last digit."""

import pytest

from partproof.mechanics.fits import deviations
from tests.support import results


@pytest.mark.parametrize(
    ("size", "tolerance_class", "limits"),
    [
        (15.3, "R6", (15.269, 15.280)),
        (15.3, "g5", (15.286, 15.294)),
        (20.9, "K6", (20.889, 20.902)),
        (20.9, "k5", (20.902, 20.911)),
    ],
)
def test_the_limits_of_the_lands(size, tolerance_class, limits):
    assert [size + deviation for deviation in deviations(size, tolerance_class)] == pytest.approx(limits, abs=1e-9)


@pytest.mark.parametrize(
    ("name", "value", "decimals"),
    [
        ("height_interference_min", 0.006, 3),
        ("height_interference_max", 0.025, 3),
        ("width_interference_min", 0, 3),
        ("width_interference_max", 0.022, 3),
        ("spoke_bed_pressure", 4.563, 3),
        ("gripper_force_max", 4440, 0),
        ("joining_force_max", 2708.4, 1),
        ("engagement_min", 25, 0),
    ],
)
def test_the_joint(name, value, decimals):
    assert round(results("rim_joint")[name], decimals) == value


@pytest.mark.parametrize(
    ("design", "name", "value"),
    [
        ("rim_coupling", "mass", 14),
        ("rim_coupling", "section_area", 86),
        ("rim", "mass_undrilled", 561),
        ("rim", "mass_without_ribs", 551),
        ("rim", "section_area", 109),
    ],
)
def test_the_assumed_walls_are_still_fitted_to_the_published_masses(design, name, value):
    assert round(results(design)[name]) == value
