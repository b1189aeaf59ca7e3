from math import pi

import pytest

from partproof.mechanics.screws import Thread, tightening


@pytest.mark.parametrize(("size", "pitch", "d2", "d3"), [(6, 1, 5.350, 4.773), (8, 1.25, 7.188, 6.466)])
def test_coarse_threads_have_their_tabulated_diameters(size, pitch, d2, d3):
    assert (Thread(size, pitch).pitch_diameter, Thread(size, pitch).minor_diameter) == (d2, d3)


def test_without_friction_a_turn_does_the_work_of_one_pitch():
    assert 2 * pi * tightening(Thread(8, 1.25), 1000, 0).thread_torque == pytest.approx(1000 * 0.00125)


def test_impossible_input_is_refused():
    with pytest.raises(ValueError, match="cannot have a pitch"):
        Thread(2, 2)
    with pytest.raises(ValueError, match="friction from 0 to 1"):
        tightening(Thread(5, 0.8), 1000, 1.5)
