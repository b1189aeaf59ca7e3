"""The published swingarm and sprocket calculations, recomputed without rounding. Each holds to its last digit."""

import pytest

from partproof.mechanics.hollow_sections import HollowSection
from partproof.mechanics.screws import Thread
from tests.support import results

DRIVE = {"engine_speed": "5173.7", "wheel_torque": "173.36", "wheel_force": "568.40", "chain_force": "1690.75"}
EXACT = {
    "swingarm": {"arm_section_area": "420.8", "arm_mass_per_metre": "3.30", "arm_second_moment": "12.83"},
    "rear_suspension": {
        **DRIVE,
        "axle_force": "7151.5",
        "damper_force": "8525.4",
        "pivot_reaction": "1956.9",
        "bearing_static_safety": "34.75",
        "pin_bending_stress": "41.46",
        "pin_shear_stress": "6.389",
    },
    "sprocket": {
        **DRIVE,
        "pitch_radius": "105.170",
        "front_pitch_radius": "34.558",
        "bolt_preload": "3334.3",
        "bolt_tension": "262.8",
        "bolt_torsion": "241.0",
        "bolt_stress": "549.1",
        "bolt_safety": "1.166",
        "spoke_shear_stress": "4.205",
    },
    "sprocket_ring": {"pitch_radius": "105.170"},
}


@pytest.mark.parametrize(("design", "name"), [(design, name) for design in EXACT for name in EXACT[design]])
def test_a_result_rounds_to_the_exact_figure(design, name):
    figure = EXACT[design][name]
    assert f"{results(design)[name]:.{len(figure.partition('.')[2])}f}" == figure


def test_the_m5_thread_has_the_published_diameters():
    assert (Thread(5, 0.8).pitch_diameter, Thread(5, 0.8).minor_diameter) == (4.480, 4.019)


@pytest.mark.parametrize(("behind_pivot", "stress"), [(0, 317), (70, 268)])
def test_the_arms_as_cantilevers(behind_pivot, stress):
    moment = results("rear_suspension")["axle_force"] * (455 - behind_pivot)
    assert round(moment / (2 * HollowSection(50, 30, 3).section_modulus)) == stress
