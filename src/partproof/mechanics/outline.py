"""Plane regions bounded by lines and circular arcs, and their exact moments."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import acos, atan, atan2, cos, dist, hypot, pi, radians, sin, tan

import numpy as np

from partproof.mechanics.placement import Array

Point = tuple[float, float]

# Along a line or an arc the integrands are low polynomials in sin and cos, so 24 points leave only rounding.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def polar(radius: float, angle: float, centre: Point = (0, 0)) -> Point:
    """The point at ``radius`` from ``centre``, ``angle`` degrees anticlockwise from +X."""
    return centre[0] + radius * cos(radians(angle)), centre[1] + radius * sin(radians(angle))


@dataclass(frozen=True)
class Edge:
    """A line, or an arc whose ``bulge`` is tan(sweep / 4), positive anticlockwise, as in DXF."""

    start: Point
    end: Point
    bulge: float = 0.0

    def trace(self, fractions: Array) -> tuple[Array, Array]:
        """Points at those fractions of the edge, and their derivatives, both as complex numbers x + iy."""
        start, chord = complex(*self.start), complex(*self.end) - complex(*self.start)
        if self.bulge == 0:
            return start + chord * fractions, np.full_like(fractions, chord, dtype=complex)
        sweep = 4j * atan(self.bulge)
        scale = chord / np.expm1(sweep)
        return start + scale * np.expm1(sweep * fractions), scale * sweep * np.exp(sweep * fractions)

    @property
    def middle(self) -> Point:
        (x0, y0), (x1, y1) = self.start, self.end
        return (x0 + x1 + self.bulge * (y1 - y0)) / 2, (y0 + y1 - self.bulge * (x1 - x0)) / 2


@dataclass(frozen=True)
class Outline:
    """A closed loop that does not cross itself. It may run either way round.

    >>> round(Outline.rectangle(30, 50, corner_radius=6).area - Outline.rectangle(24, 44, 3).area, 1)
    420.8
    """

    edges: tuple[Edge, ...]

    @classmethod
    def polygon(cls, corners: Sequence[Sequence[float]]) -> "Outline":
        """Straight sides through ``(x, y)`` corners; ``(x, y, radius)`` rounds one.

        Raises ValueError if two neighbouring radii do not fit on their side.
        """
        points = [(float(corner[0]), float(corner[1])) for corner in corners]
        arcs = [
            _rounded(points[i - 1], points[i], points[(i + 1) % len(points)], corner[2] if len(corner) > 2 else 0)
            for i, corner in enumerate(corners)
        ]
        edges = []
        for i, arc in enumerate(arcs):
            j = (i + 1) % len(arcs)
            spare = dist(points[i], points[j]) - dist(points[i], arc.end) - dist(points[j], arcs[j].start)
            if spare < -1e-9:
                raise ValueError(f"the corner radii do not fit between {points[i]} and {points[j]}")
            edges += [arc] if arc.bulge else []
            edges += [Edge(arc.end, arcs[j].start)] if spare > 1e-9 else []
        return cls(tuple(edges))

    @classmethod
    def rectangle(cls, width: float, height: float, corner_radius: float = 0) -> "Outline":
        """Centred on the origin. A radius of half the shorter side makes a slot."""
        signs = ((1, -1), (1, 1), (-1, 1), (-1, -1))
        return cls.polygon([(x * width / 2, y * height / 2, corner_radius) for x, y in signs])

    @classmethod
    def circle(cls, diameter: float, centre: Point = (0, 0)) -> "Outline":
        right, left = (centre[0] + diameter / 2, centre[1]), (centre[0] - diameter / 2, centre[1])
        return cls((Edge(right, left, 1.0), Edge(left, right, 1.0)))

    def placed(self, x: float = 0, y: float = 0, angle: float = 0) -> "Outline":
        """Turned about the origin by ``angle``, then shifted."""
        turn = complex(*polar(1, angle))

        def moved(point: Point) -> Point:
            turned = complex(*point) * turn
            return turned.real + x, turned.imag + y

        return Outline(tuple(Edge(moved(edge.start), moved(edge.end), edge.bulge) for edge in self.edges))

    def mirrored(self) -> "Outline":
        """Reflected in the Y axis, so that x becomes −x."""
        flipped = (Edge((-e.end[0], e.end[1]), (-e.start[0], e.start[1]), e.bulge) for e in reversed(self.edges))
        return Outline(tuple(flipped))

    def moment(self, p: int, q: int) -> float:
        """∬ xᵖ yᑫ dA, by Green's theorem: ∮ xᵖ⁺¹ yᑫ dy / (p + 1)."""
        x, y, dy = self._boundary
        return float(np.sum(x ** (p + 1) * y**q * dy)) / (p + 1)

    @property
    def area(self) -> float:
        return self.moment(0, 0)

    @property
    def centroid(self) -> Point:
        return self.moment(1, 0) / self.area, self.moment(0, 1) / self.area

    def points(self, per_arc: int = 16) -> Iterator[Point]:
        """Points in order round the loop, for plots and clearance tests."""
        for edge in self.edges:
            fractions = np.linspace(0, 1, per_arc if edge.bulge else 1, endpoint=False)
            yield from ((point.real, point.imag) for point in edge.trace(fractions)[0].tolist())

    @cached_property
    def _boundary(self) -> tuple[Array, Array, Array]:
        traces = [edge.trace((_NODES + 1) / 2) for edge in self.edges]
        points = np.concatenate([points for points, _ in traces])
        dy = np.concatenate([slopes.imag * _WEIGHTS / 2 for _, slopes in traces])
        return points.real, points.imag, dy * np.sign(points.real @ dy)


class Pen:
    """Draws an outline edge by edge.

    >>> half_disc = Pen((1, 0)).arc_about((0, 0), (-1, 0)).close()
    >>> round(half_disc.centroid[1] * 3 * pi, 12)
    4.0
    """

    def __init__(self, start: Point) -> None:
        self.start = self.position = start
        self._edges: list[Edge] = []

    def line_to(self, *ends: Point) -> "Pen":
        for end in ends:
            self._draw(end, 0.0)
        return self

    def arc_about(self, centre: Point, end: Point, clockwise: bool = False) -> "Pen":
        """An arc of less than a full turn. Both of its ends must be equally far from ``centre``."""
        if abs(dist(centre, end) - dist(centre, self.position)) > 1e-7:
            raise ValueError(f"{self.position} and {end} are not on one circle about {centre}")
        first, last = (atan2(y - centre[1], x - centre[0]) for x, y in (self.position, end))
        sweep = -((first - last) % (2 * pi)) if clockwise else (last - first) % (2 * pi)
        return self._draw(end, tan(sweep / 4))

    def arc_through(self, via: Point, end: Point) -> "Pen":
        turn = (complex(*end) - complex(*via)) / (complex(*via) - complex(*self.position))
        return self._draw(end, tan(atan2(turn.imag, turn.real) / 2))

    def close(self) -> Outline:
        """Finish with a straight line, if the pen is not back at the start."""
        return Outline(tuple(self.line_to(self.start)._edges))

    def _draw(self, end: Point, bulge: float) -> "Pen":
        if dist(self.position, end) > 1e-9:
            self._edges.append(Edge(self.position, end, bulge))
            self.position = end
        return self


def _rounded(before: Point, corner: Point, after: Point, radius: float) -> Edge:
    """The arc that replaces a corner; without a radius, the corner itself."""
    if radius == 0:
        return Edge(corner, corner)
    (ax, ay), (bx, by) = (((x - corner[0]), (y - corner[1])) for x, y in (before, after))
    a, b = hypot(ax, ay), hypot(bx, by)
    sweep = pi - acos(max(-1.0, min(1.0, (ax * bx + ay * by) / (a * b))))
    if sweep < 1e-7:
        return Edge(corner, corner)
    setback = radius * tan(sweep / 2)
    start = (corner[0] + ax / a * setback, corner[1] + ay / a * setback)
    end = (corner[0] + bx / b * setback, corner[1] + by / b * setback)
    return Edge(start, end, tan(sweep / 4) * (1 if ay * bx > ax * by else -1))
