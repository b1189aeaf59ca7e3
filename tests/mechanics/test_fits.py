import csv
from itertools import pairwise
from math import nan, sqrt

import pytest

from partproof.mechanics.fits import clearances, deviations, tolerance
from tests.support import outside_data

MAIN_STEPS = [3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500]
STEPS = sorted([*MAIN_STEPS, 14, 24, 40, 65, 100, 140, 160, 200, 225, 280, 355, 450])
INTERFERENCE = ["p", "r", "s", "t", "u", "v", "x", "y", "z", "za", "zb", "zc"]


def micrometres(size, tolerance_class):
    return tuple(round(1000 * deviation, 6) for deviation in deviations(size, tolerance_class))


def test_every_row_of_the_outside_table_at_both_ends_of_its_step():
    with outside_data("iso286.csv").open() as table:
        rows = list(csv.DictReader(table))
    assert len(rows) > 4000
    for row in rows:
        for size in (max(float(row["over_mm"]), 1) + 0.001, float(row["upto_mm"])):
            assert micrometres(size, row["class"]) == (float(row["lower_um"]), float(row["upper_um"])), row


@pytest.mark.parametrize(
    ("size", "tolerance_class", "limits"),
    [
        (8, "K6", (-7, 2)),
        (260, "M6", (-41, -9)),  # the standard's special case
        (315, "M6", (-41, -9)),
        (316, "M6", (-46, -10)),
        (2, "N9", (-29, -4)),
        (8, "N9", (-36, 0)),
        (2, "K9", (-25, 0)),
        (25, "M9", (-60, -8)),
        (25, "k8", (0, 33)),
        (2, "j8", (-6, 8)),
    ],
)
def test_the_exceptions_to_the_general_rule(size, tolerance_class, limits):
    assert micrometres(size, tolerance_class) == limits


def test_tolerances_grow_with_size_and_grade_and_tenfold_in_five_grades():
    for grade in range(1, 19):
        assert all(tolerance(a, grade) <= tolerance(b, grade) for a, b in pairwise(MAIN_STEPS))
    for size in MAIN_STEPS:
        assert all(tolerance(size, grade) < tolerance(size, grade + 1) for grade in range(1, 18))
        assert all(tolerance(size, grade + 5) == pytest.approx(10 * tolerance(size, grade)) for grade in range(7, 14))


def test_tolerances_follow_the_tolerance_unit():
    for over, upto in pairwise(MAIN_STEPS):
        mean = sqrt(over * upto)
        unit = (0.45 * mean ** (1 / 3) + 0.001 * mean) / 1000
        for grade, units in zip(range(5, 12), (7, 10, 16, 25, 40, 64, 100), strict=True):
            assert tolerance(upto, grade) == pytest.approx(units * unit, rel=0.03, abs=0.0007)


@pytest.mark.parametrize(
    ("letters", "grade", "factor"),
    [
        *[("t", 7, 0.63), ("u", 7, 1), ("v", 7, 1.25), ("x", 7, 1.6), ("y", 7, 2), ("z", 7, 2.5)],
        *[("za", 8, 3.15), ("zb", 9, 4), ("zc", 10, 5)],
    ],
)
def test_heavy_interferences_follow_their_formula(letters, grade, factor):
    # The standard rounds and smooths what its formulas give, most of all at small sizes: this finds misprints.
    for over, upto in pairwise(STEPS[6:]):
        formula = tolerance(upto, grade) + factor * sqrt(over * upto) / 1000
        assert deviations(upto, f"{letters}7")[0] == pytest.approx(formula, rel=0.05)


def test_wide_clearances_follow_their_formula():
    for over, upto in pairwise(STEPS):
        mean = sqrt(over * upto)
        assert -micrometres(upto, "a11")[1] == pytest.approx(265 + 1.3 * mean if upto <= 120 else 3.5 * mean, rel=0.05)
        assert -micrometres(upto, "b11")[1] == pytest.approx(140 + 0.85 * mean if upto <= 160 else 1.8 * mean, rel=0.05)


def test_zones_rise_with_the_letter_and_are_one_tolerance_wide():
    for size in STEPS[6:]:
        zones = [deviations(size, f"{letters}6") for letters in [*"abcdefgh", "js", *"jkmn", *INTERFERENCE]]
        assert all(below[0] <= above[0] for below, above in pairwise(zones))
        assert [upper - lower for lower, upper in zones] == pytest.approx([tolerance(size, 6)] * len(zones))


def test_a_fit_is_the_same_on_a_basic_hole_as_on_a_basic_shaft():
    for size in STEPS[6:]:
        for letters in [*"abcdefg", *"kmn", *INTERFERENCE]:
            assert clearances(size, "H7", f"{letters}6") == clearances(size, f"{letters.upper()}7", "h6")


@pytest.mark.parametrize(
    ("size", "tolerance_class", "message"),
    [
        *[(20, name, "not a known ISO 286 class") for name in ("Q7", "H", "7", "", "Js7", "H07", "H7/g6", "w6")],
        *[(size, "H7", "over 0 and up to 500 mm") for size in (0, -3, 500.01, nan)],
        (20, "H19", "from 1 to 18"),
        *[(20, name, f"does not define {name} for a size of 20 mm") for name in ("t6", "T7", "j9", "J5", "K9", "P2")],
        *[(1, name, "does not define") for name in ("a11", "B11", "h14", "N9")],
    ],
)
def test_what_the_standard_lacks_is_refused(size, tolerance_class, message):
    with pytest.raises(ValueError, match=message):
        deviations(size, tolerance_class)


def test_a_fit_with_hole_and_shaft_swapped_is_refused():
    with pytest.raises(ValueError, match="not g6/H7"):
        clearances(20, "g6", "H7")
