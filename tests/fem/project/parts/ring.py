from partproof.model import Angle, Length, Outline, Part, Z, faces, shapes


class Ring(Part):
    """About Z from z = 0: whole, or a quarter."""

    bore: Length
    outside: Length
    length: Length
    angle: Angle = 360

    def solid(self):
        inner, outer = self.bore / 2, self.outside / 2
        section = Outline.polygon([(inner, 0), (outer, 0), (outer, self.length), (inner, self.length)])
        return shapes.revolved(section, 0, self.angle)

    def named_faces(self, solid):
        named = {
            "bore": faces.cylindrical(solid, self.bore),
            "outside": faces.cylindrical(solid, self.outside),
            "bottom": faces.planar(solid, (0, 0, -1), (0, 0, 0)),
            "top": faces.planar(solid, Z, (0, 0, self.length)),
            "cut_x": faces.planar(solid, (-1, 0, 0), (0, 0, 0)),
            "cut_y": faces.planar(solid, (0, -1, 0), (0, 0, 0)),
        }
        return {name: found for name, found in named.items() if found}
