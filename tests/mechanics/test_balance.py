from math import pi, sqrt

import pytest

from partproof.mechanics import balance


@pytest.mark.parametrize(("arm", "gyration"), [(62, 37), (30, 25), (80, 60)])
def test_swinging_recovers_the_centre_and_inertia_of_a_known_pendulum(arm, gyration):
    first, second = (2 * pi * sqrt((gyration**2 + a**2) / (9806.65 * a)) for a in (arm, 110 - arm))
    assert balance.swung_centre(first, second, 110) == pytest.approx(arm)
    assert balance.swung_inertia(90, first, arm) == pytest.approx(90 * gyration**2)


def test_periods_that_no_rod_has_are_refused():
    with pytest.raises(ValueError, match="outside the knife edges"):
        balance.swung_centre(0.584, 1.114, 110)
    with pytest.raises(ValueError, match="no body swings"):
        balance.swung_inertia(90, 0.292, 56)
