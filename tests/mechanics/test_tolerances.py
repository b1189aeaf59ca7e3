from itertools import product

import pytest

from partproof.mechanics.tolerances import Limits, closing_limits, member_limits

A, B, C, D = Limits(29.9, 30.2), Limits(5, 5.05), Limits(19.8, 20), Limits(14.5, 14.6)


def test_a_chain_closes_at_the_extremes_of_every_combination():
    gaps = [a + b - c - d for a, b, c, d in product(A, B, C, D)]
    assert closing_limits([A, B], [C, D]) == pytest.approx((min(gaps), max(gaps)))


def test_solving_for_a_member_gives_it_back():
    closing = closing_limits([A, B], [C, D])
    assert member_limits(closing, [B], [C, D], adds=True) == pytest.approx(A)
    assert member_limits(closing, [A, B], [C], adds=False) == pytest.approx(D)


@pytest.mark.parametrize("adds", [True, False])
def test_limits_cross_where_the_others_use_up_the_tolerance(adds):
    assert member_limits(Limits(0.1, 0.5), [A], [C], adds=adds).tolerance == pytest.approx(0.4 - 0.3 - 0.2)


def test_limits_in_the_wrong_order_are_refused():
    with pytest.raises(ValueError, match="wrong order"):
        closing_limits([Limits(2, 1)], [])
