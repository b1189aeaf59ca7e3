from cmath import phase
from math import degrees, pi

import numpy as np
import pytest

from partproof.mechanics.roller_chains import FEWEST_FREE_TEETH, chain, pitch_diameter, tip_diameter, tooth_gap, toothed

SIZES = {
    "06B": (9.525, 6.35, 5.72),
    "08B": (12.7, 8.51, 7.75),
    "10B": (15.875, 10.16, 9.65),
    "428": (12.7, 8.51, 7.75),
    "520": (15.875, 10.16, 6.35),
}


def arc(edge):
    """An arc's centre and radius, from three of its points."""
    a, b, c = (complex(*point) for point in (edge.start, edge.middle, edge.end))
    w = (c - a) / (b - a)
    centre = a + (b - a) * (w - abs(w) ** 2) / (2j * w.imag)
    return centre, abs(a - centre)


@pytest.mark.parametrize("name", SIZES)
def test_a_listed_chain_has_its_sizes(name):
    size = chain(name)
    assert (size.pitch, size.roller_diameter, size.inner_width) == SIZES[name]


@pytest.mark.parametrize("name", ["06B", "08B", "520"])
@pytest.mark.parametrize("teeth", [9, 17, 52, 114])
@pytest.mark.parametrize("fraction", [0, 1])
def test_the_outline_has_the_arcs_of_each_limit_of_the_standard(name, teeth, fraction):
    size, (pitch, roller, _) = chain(name), SIZES[name]
    narrowest = 0.505 * roller, 140 - 90 / teeth, 0.12 * roller * (teeth + 2)
    widest = 0.505 * roller + 0.069 * roller ** (1 / 3), 120 - 90 / teeth, 0.008 * roller * (teeth**2 + 180)
    root = pitch / np.sin(pi / teeth) - roller
    tip = root + pitch * (1 - 1.6 / teeth if fraction else 1.25)

    outline = toothed(size, teeth, tooth_gap(size, teeth, fraction), tip_diameter(size, teeth, 1 - fraction))
    seat, flank, top = outline.edges[:3]
    (seat_centre, seat_radius), (flank_centre, flank_radius) = arc(seat), arc(flank)
    angle = abs(degrees(phase((complex(*seat.end) - seat_centre) / (complex(*seat.start) - seat_centre))))
    assert (seat_radius, angle, flank_radius) == pytest.approx(widest if fraction else narrowest)
    assert abs(flank_centre - seat_centre) == pytest.approx(seat_radius + flank_radius)  # tangent, and convex
    assert (2 * abs(complex(*seat.middle)), 2 * abs(complex(*top.middle))) == pytest.approx((root, tip))


def roller_clearance(name, teeth):
    """The least room of a roller that swings in about the one before, with the narrowest gap and the tallest tooth."""
    size = chain(name)
    outline = toothed(size, teeth, tooth_gap(size, teeth, 0), tip_diameter(size, teeth, 1))
    metal = np.concatenate([edge.trace(np.linspace(0, 1, 41))[0] for edge in outline.edges[:8]])
    seated, following = pitch_diameter(size, teeth) / 2 * np.exp([0, 2j * pi / teeth])
    assert abs(following - seated) == pytest.approx(size.pitch)
    path = seated + (following - seated) * np.exp(-1j * np.linspace(0, pi / 2, 91))
    return np.abs(path[:, None] - metal).min() - size.roller_diameter / 2


@pytest.mark.parametrize("name", ["06B", "08B", "520"])
@pytest.mark.parametrize("teeth", [FEWEST_FREE_TEETH, 11, 17, 52, 150])
def test_a_roller_touches_nothing_until_it_is_seated(name, teeth):
    assert roller_clearance(name, teeth) == pytest.approx(0, abs=1e-9)


def test_with_a_tooth_fewer_than_the_limit_a_roller_jams():
    assert roller_clearance("08B", FEWEST_FREE_TEETH - 1) < -0.01


@pytest.mark.parametrize(
    ("call", "fault"),
    [
        (lambda: chain("08B-2"), "not a listed chain; those are 06B"),
        (lambda: pitch_diameter(chain("08B"), 4), "at least 5 teeth"),
        (lambda: tooth_gap(chain("08B"), 17, 1.1), "from 0 to 1"),
        (lambda: toothed(chain("08B"), 17, tooth_gap(chain("08B"), 17, 0), 62), "do not meet"),
        (lambda: toothed(chain("08B"), 17, tooth_gap(chain("08B"), 17, 1), 76), "come to a point"),
    ],
)
def test_what_the_standard_does_not_cover_is_refused(call, fault):
    with pytest.raises(ValueError, match=fault):
        call()
