"""Find where a function of one variable is zero, when it is costly and is not defined everywhere."""

from collections.abc import Callable, Iterator
from itertools import pairwise, zip_longest

from scipy.optimize import brentq, minimize_scalar

_STRIDES = (0.05, 0.15, 0.4, 1, 3, 10, 30, 100)  # from the start, in multiples of its size
_INTERVALS = 8  # into which a given range is divided
_EDGE = 1e-5  # how closely the edge of the feasible range is found, relative to the scale
_RETREATS = 6


class Gap(Exception):
    """The function is not defined at ``args[0]``, between two points where it is."""


class Search:
    """``miss`` gives None where it is not defined. ``allowed`` is a cheap test that foretells most such points."""

    def __init__(self, miss: Callable[[float], float | None], allowed: Callable[[float], bool], whole: bool) -> None:
        self._miss, self._allowed, self._whole = miss, allowed, whole
        self._tried: dict[float, float | None] = {}

    @property
    def known(self) -> dict[float, float]:
        """The feasible points that were tried, in order."""
        return {x: miss for x, miss in sorted(self._tried.items()) if miss is not None}

    def around(self, start: float) -> tuple[float, float] | None:
        """Two points that enclose a root, found by walking away from ``start`` both ways until nothing builds."""
        size = abs(start) or 1.0
        self.at(start)
        walks = (self._walk(start, [start + side * size * stride for stride in _STRIDES], size) for side in (1, -1))
        for _ in zip_longest(*walks):
            if found := self._bracket(start):
                return found
        return self._past_a_peak(start)

    def within(self, low: float, high: float, start: float) -> tuple[float, float] | None:
        """Two points that enclose a root in a range; of several roots that show, the one nearest to ``start``."""
        grid = [self._fit(low + (high - low) * step / _INTERVALS) for step in range(_INTERVALS + 1)]
        for x in (low, high, *[start] * (low < start < high), *grid):
            self.at(x)
            if found := self._bracket(start):
                return found
        for first, second in pairwise(sorted(self._tried)):
            if (self.at(first) is None) != (self.at(second) is None):
                self._edge(*((second, first) if self.at(first) is None else (first, second)), high - low)
        return self._bracket(start) or self._past_a_peak(start)

    def root(self, low: float, high: float) -> float:
        """Where the sign changes; that may be a jump. Among whole numbers, the nearer side of it."""
        if self._whole:
            while high - low > 1:
                middle = self._fit((low + high) / 2)
                low, high = (low, middle) if self._strictly(low) * self._strictly(middle) <= 0 else (middle, high)
        if self._whole or low == high:
            return min(low, high, key=lambda x: abs(self._strictly(x)))
        return float(brentq(self._strictly, low, high, xtol=1e-10 * (high - low), rtol=1e-9, disp=False))

    def at(self, x: float) -> float | None:
        if x not in self._tried:
            self._tried[x] = self._miss(x)
        return self._tried[x]

    def _strictly(self, x: float) -> float:
        if (miss := self.at(x)) is None:
            raise Gap(x)
        return miss

    def _fit(self, x: float) -> float:
        return round(x) if self._whole else float(f"{x:.12g}")

    def _walk(self, start: float, points: list[float], size: float) -> Iterator[None]:
        for x in map(self._fit, points):
            if self.at(x) is None:
                self._edge(start, x, size)
                yield
                return
            start = x
            yield

    def _edge(self, good: float, bad: float, size: float) -> None:
        """Try the last feasible point on the way from ``good`` to ``bad``."""
        edge = good
        while abs(bad - edge) > (1 if self._whole else _EDGE * size):
            middle = self._fit((edge + bad) / 2)
            edge, bad = (middle, bad) if self._allowed(middle) else (edge, middle)
        if self.at(edge) is None:  # the kernel gives up before the script does
            for _ in range(_RETREATS):
                middle = self._fit((good + edge) / 2)
                good, edge = (good, middle) if self.at(middle) is None else (middle, edge)

    def _bracket(self, start: float) -> tuple[float, float] | None:
        pairs = [(x, x) for x, miss in self._tried.items() if miss == 0]
        for (low, below), (high, above) in pairwise(sorted(self._tried.items())):
            if below is not None and above is not None and below * above < 0:
                pairs.append((low, high))
        return min(pairs, key=lambda pair: min(abs(x - start) for x in pair), default=None)

    def _past_a_peak(self, start: float) -> tuple[float, float] | None:
        """Follow each extreme that lies between the points tried: it may cross zero, and it bounds the reach."""
        for sign in (1, -1):
            points, misses = list(self.known), [sign * miss for miss in self.known.values()]
            best = min(range(len(points)), key=misses.__getitem__, default=0)
            if 0 < best < len(points) - 1 and max(misses) - misses[best] > 1e-9 * abs(misses[best]):
                self._descend(sign, points[best - 1], points[best + 1], max(misses))
        return self._bracket(start)

    def _descend(self, sign: int, low: float, high: float, worst: float) -> None:
        def height(x: float) -> float:
            miss = self.at(self._fit(x))
            return worst if miss is None else sign * miss

        minimize_scalar(height, bounds=(low, high), method="bounded", options={"xatol": 1e-4 * (high - low)})
