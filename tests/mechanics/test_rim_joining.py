from math import nan

import pytest

from partproof.mechanics.rim_joining import gripper_force, joining_force, least_engagement, spoke_bed_pressure


def test_each_jaw_presses_its_lands_to_the_yield_strength_over_the_safety_factor():
    assert gripper_force(240, 10, 3) / 2 / 10 == 240 / 3


def test_jaws_that_hold_on_until_the_ends_meet_split_the_coupling_evenly():
    assert least_engagement(70, 0) == 35


@pytest.mark.parametrize(
    ("formula", "arguments", "name"),
    [
        (spoke_bed_pressure, (36, 1000, 0), "area"),
        (spoke_bed_pressure, (36, nan, 7890), "tension"),
        (gripper_force, (250, 17.76, 0), "safety"),
        (joining_force, (4440, -0.1), "friction"),
        (least_engagement, (60, 60), "release_gap"),
        (least_engagement, (60, -1), "release_gap"),
    ],
)
def test_a_value_out_of_range_is_refused_by_name(formula, arguments, name):
    with pytest.raises(ValueError, match=f"^{name} must"):
        formula(*arguments)
