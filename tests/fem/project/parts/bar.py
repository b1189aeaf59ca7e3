import cadquery as cq

from partproof.model import Length, Part, X, faces


class Bar(Part):
    """Along X from the origin, centred on that axis."""

    length: Length
    width: Length
    height: Length

    def solid(self):
        return cq.Workplane("YZ").rect(self.width, self.height).extrude(self.length)

    def named_faces(self, solid):
        return {"root": faces.planar(solid, (-1, 0, 0), (0, 0, 0)), "tip": faces.planar(solid, X, (self.length, 0, 0))}
