import subprocess
import sys
from cmath import rect
from math import pi, radians

import pytest

from partproof.mechanics import suspension
from partproof.mechanics.final_drive import drive_loads
from partproof.mechanics.roller_chains import chain

GEARING = {"chain": chain("520"), "front_teeth": 15, "rear_teeth": 45, "chain_efficiency": 0.9}


@pytest.mark.parametrize(("alpha", "beta", "gamma"), [(12, 60, 9), (-8, 110, -3)])
def test_the_arm_is_in_equilibrium_in_the_road_s_frame(alpha, beta, gamma):
    # Complex numbers: x back along the road, y up. The arm points along `arm`.
    arm, damper = rect(1, radians(-alpha)), suspension.damper_force(5000, 450, 300, alpha, beta)
    on_axle, on_eye = 5000j, arm * rect(damper, radians(-beta))
    assert (on_axle / arm).imag * 450 + (on_eye / arm).imag * 300 == pytest.approx(0, abs=1e-6)

    forces = {"axle_force": 5000, "damper_force": damper, "chain_force": 2000, "wheel_force": 600}
    reaction = suspension.pivot_reaction(**forces, arm_angle=alpha, damper_angle=beta, chain_angle=gamma)
    assert arm * complex(*reaction) == pytest.approx(on_axle + on_eye - 600 - arm * rect(2000, radians(gamma)))


def test_a_solid_pin_has_the_textbook_stresses():
    assert suspension.pin_stresses(2000, 30, 10, 0) == pytest.approx((30_000 * 32 / (pi * 1000), 1000 / (pi * 25)))


def test_the_drive_passes_on_its_power():
    loads = drive_loads(power=20, road_speed=30, rolling_radius=300, **GEARING)
    assert loads.wheel_force * 30 == pytest.approx(18_000)
    assert loads.wheel_torque == pytest.approx(loads.wheel_force * 0.3)
    chain_speed = 15 * 0.015875 * loads.sprocket_speed / 60  # 0.7 % below the pitch circle's, as links are chords
    assert loads.chain_force * chain_speed == pytest.approx(20_000 * 0.9927, rel=1e-4)


@pytest.mark.parametrize(
    ("call", "fault"),
    [
        (lambda: suspension.damper_force(1, 400, 300, 0, 180), "need a lever"),
        (lambda: suspension.arm_moment(1, 400, 0, 0), "behind the pivot"),
        (lambda: suspension.pin_stresses(1, 30, 20, 20), "the bore must be"),
        (lambda: drive_loads(power=1, road_speed=0, rolling_radius=300, **GEARING), "above 0"),
    ],
)
def test_input_outside_a_formula_s_range_is_refused(call, fault):
    with pytest.raises(ValueError, match=fault):
        call()


def test_the_formulas_do_not_load_the_kernel():
    modules = "suspension, final_drive, roller_chains, screws, hollow_sections"
    script = f"import sys; from partproof.mechanics import {modules}; sys.exit('OCP' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)
