"""An example to copy: a flat flange with a ring of bolt holes. Its numbers are in params/example_flange.yaml."""

from collections.abc import Iterator
from math import pi, sin

import cadquery as cq

from partproof.model import Conflict, Count, Field, Length, MassProperties, Part, analytic, faces, polar


class ExampleFlange(Part):
    """A disc about Z, with one face at z = 0."""

    # Each field is a key of the design file. Its type gives the unit, and refuses a negative size.
    outer_diameter: Length = Field(description="Outside diameter")
    thickness: Length = Field(description="Plate thickness")
    bore: Length = Field(description="Diameter of the central hole")
    bolt_count: Count = Field(ge=2, description="Number of bolt holes")
    bolt_diameter: Length = Field(description="Diameter of each bolt hole")
    bolt_circle: Length = Field(description="Diameter through the bolt holes' centres")

    def conflicts(self) -> Iterator[Conflict]:
        """Refuse what cannot be made, before the CAD kernel tries."""
        if not self.bore + self.bolt_diameter < self.bolt_circle < self.outer_diameter - self.bolt_diameter:
            names = ["bolt_circle", "bolt_diameter", "bore", "outer_diameter"]
            yield Conflict(
                names, "the bolt holes break out of the flange", "Move the bolt circle, or use smaller bolts."
            )
        if self.bolt_circle * sin(pi / self.bolt_count) <= self.bolt_diameter:
            names = ["bolt_count", "bolt_diameter", "bolt_circle"]
            yield Conflict(names, "the bolt holes run into each other", "Use fewer or smaller bolts.")

    def bolt_centres(self) -> list[tuple[float, float]]:
        return [polar(self.bolt_circle / 2, 360 * step / self.bolt_count) for step in range(self.bolt_count)]

    def solid(self) -> cq.Workplane:
        """Plain CadQuery. It must give exactly one solid."""
        ring = cq.Workplane().circle(self.outer_diameter / 2).circle(self.bore / 2)
        return ring.pushPoints(self.bolt_centres()).circle(self.bolt_diameter / 2).extrude(self.thickness)

    def named_faces(self, solid: cq.Shape) -> dict[str, list[cq.Face]]:
        """Names for FEM loads. Faces are found by geometry, so they survive a change of size."""
        holes = [faces.cylindrical(solid, self.bolt_diameter, through=(x, y, 0)) for x, y in self.bolt_centres()]
        return {"bore": faces.cylindrical(solid, self.bore), "bolt_holes": [face for hole in holes for face in hole]}

    def analytic(self) -> MassProperties:
        """The same part from formulas, with no look at the solid. Every build holds one against the other."""
        holes = (analytic.cylinder(self.bolt_diameter, 0, self.thickness, centre) for centre in self.bolt_centres())
        disc = analytic.cylinder(self.outer_diameter, 0, self.thickness)
        return disc - analytic.cylinder(self.bore, 0, self.thickness) - analytic.total(holes)
