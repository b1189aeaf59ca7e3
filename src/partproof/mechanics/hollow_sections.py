"""Cold-formed rectangular hollow sections, to EN 10219-2."""

from dataclasses import dataclass
from math import pi

from partproof.mechanics.outline import Outline

__all__ = ["HollowSection"]


@dataclass(frozen=True)
class HollowSection:
    """A section centred on the origin, with its width along x and its height along y. Sizes are in mm.

    Raises ValueError if a side is too short for its two corner radii.

    >>> section = HollowSection(height=50, width=30, wall=3)
    >>> round(section.area, 1), round(section.mass_per_metre(7850), 2), round(section.second_moment / 1e4, 2)
    (420.8, 3.3, 12.83)
    """

    height: float
    width: float
    wall: float

    def __post_init__(self) -> None:
        if self.wall <= 0:
            raise ValueError(f"the wall must be thicker than zero, not {self.wall:g} mm")
        if min(self.height, self.width) <= 2 * self.outer_radius:
            raise ValueError(
                f"the corner radii of a {self.wall:g} mm wall need sides over {2 * self.outer_radius:g} mm"
            )

    @property
    def outer_radius(self) -> float:
        """The standard's radius for calculation: 2 t up to a wall t of 6 mm, 2.5 t up to 10, and 3 t above."""
        return self.wall * (2 if self.wall <= 6 else 2.5 if self.wall <= 10 else 3)

    @property
    def inner_radius(self) -> float:
        return self.outer_radius - self.wall

    @property
    def outside(self) -> Outline:
        return Outline.rectangle(self.width, self.height, self.outer_radius)

    @property
    def inside(self) -> Outline:
        return Outline.rectangle(self.width - 2 * self.wall, self.height - 2 * self.wall, self.inner_radius)

    @property
    def area(self) -> float:
        """A = 2 t (b + h − 2 t) − (4 − π)(rₒ² − rᵢ²), in mm²."""
        corners = (4 - pi) * (self.outer_radius**2 - self.inner_radius**2)
        return 2 * self.wall * (self.width + self.height - 2 * self.wall) - corners

    def mass_per_metre(self, density: float) -> float:
        """In kg/m, for a density in kg/m³."""
        return self.area * density * 1e-6

    @property
    def second_moment(self) -> float:
        """∬ y² dA in mm⁴, for bending in the plane of the height."""
        return self.outside.moment(0, 2) - self.inside.moment(0, 2)

    @property
    def lateral_second_moment(self) -> float:
        """∬ x² dA in mm⁴, for bending in the plane of the width."""
        return self.outside.moment(2, 0) - self.inside.moment(2, 0)

    @property
    def section_modulus(self) -> float:
        """W = 2 I / h in mm³, for bending in the plane of the height."""
        return 2 * self.second_moment / self.height

    @property
    def torsion_constant(self) -> float:
        """Iₜ = 4 Aₘ² t / u + u t³ / 3 in mm⁴, where the wall's mid-line is u long and encloses Aₘ."""
        width, height, radius = self.width - self.wall, self.height - self.wall, self.outer_radius - self.wall / 2
        perimeter = 2 * (width + height) - 2 * radius * (4 - pi)
        enclosed = width * height - radius**2 * (4 - pi)
        return 4 * enclosed**2 * self.wall / perimeter + perimeter * self.wall**3 / 3
