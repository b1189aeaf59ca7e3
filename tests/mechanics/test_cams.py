import numpy as np
import pytest

from partproof.mechanics.cams import ellipse_setting, ellipse_width


@pytest.mark.parametrize("angle", [0, 20, 45, 70, 90])
def test_width_and_setting_agree_with_a_turned_ellipse(angle):
    round_it = np.linspace(0, 2 * np.pi, 20_001)
    width = np.ptp(((6 * np.cos(round_it) + 4j * np.sin(round_it)) * np.exp(1j * np.radians(angle))).imag)
    assert ellipse_width(12, 8, angle) == pytest.approx(width, abs=1e-6)
    assert ellipse_setting(12, 8, width) == pytest.approx(angle, abs=1e-3)


def test_a_width_out_of_range_gets_the_nearest_setting():
    assert (ellipse_setting(12, 10, 9), ellipse_setting(12, 10, 13)) == (0, 90)
