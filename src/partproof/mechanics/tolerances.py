"""Worst-case tolerance chains, forwards and solved for one member."""

from collections.abc import Iterable
from typing import NamedTuple


class Limits(NamedTuple):
    """The least and the greatest that a size may be, in mm."""

    least: float
    greatest: float

    @property
    def tolerance(self) -> float:
        return self.greatest - self.least


def closing_limits(adding: Iterable[Limits], subtracting: Iterable[Limits]) -> Limits:
    """The gap that closes a chain, with every member at its worst: Σ adding − Σ subtracting.

    least = Σ least(adding) − Σ greatest(subtracting), and the other way round for the greatest.
    Raises ValueError if a member's limits are in the wrong order.

    >>> closing_limits([Limits(20, 20.5)], [Limits(9.75, 10), Limits(9.5, 9.75)])
    Limits(least=0.25, greatest=1.25)
    """
    plus, minus = _total(adding), _total(subtracting)
    return Limits(plus.least - minus.greatest, plus.greatest - minus.least)


def member_limits(closing: Limits, adding: Iterable[Limits], subtracting: Iterable[Limits], *, adds: bool) -> Limits:
    """The limits of one further member, which ``adds`` or subtracts, that make a chain close at ``closing``.

    The member gets the tolerance that the others leave. Where they take more than ``closing`` has, no size
    will do: the limits then cross, and their ``tolerance`` is negative by the shortfall.

    >>> member_limits(Limits(0.25, 1.25), [Limits(20, 20.5)], [Limits(9.75, 10)], adds=False)
    Limits(least=9.5, greatest=9.75)
    """
    wanted, others = _total([closing]), closing_limits(adding, subtracting)
    low, high = wanted.least - others.least, wanted.greatest - others.greatest
    return Limits(low, high) if adds else Limits(-high, -low)


def _total(members: Iterable[Limits]) -> Limits:
    least = greatest = 0.0
    for low, high in members:
        if not low <= high:
            raise ValueError(f"the limits {low:g} and {high:g} are in the wrong order")
        least, greatest = least + low, greatest + high
    return Limits(least, greatest)
