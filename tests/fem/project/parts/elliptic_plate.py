import cadquery as cq

from partproof.model import Part, Z, faces


class EllipticPlate(Part):
    """NAFEMS LE10. The outer face is split at z = 0, to give the line that is held."""

    def solid(self):
        outer = cq.Edge.makeEllipse(3250, 2750, angle1=0, angle2=90)
        inner = cq.Edge.makeEllipse(2000, 1000, angle1=0, angle2=90)
        cuts = [cq.Edge.makeLine((2000, 0), (3250, 0)), cq.Edge.makeLine((0, 1000), (0, 2750))]
        quarter = cq.Face.makeFromWires(cq.Wire.assembleEdges([outer, inner, *cuts]))
        return cq.Solid.extrudeLinear(quarter, (0, 0, 300)).fuse(cq.Solid.extrudeLinear(quarter, (0, 0, -300)))

    def named_faces(self, solid):
        outer = faces.of_kind(solid, "EXTRUSION", lambda centre: centre.Length > 2000)
        return {
            "top": faces.planar(solid, Z, (0, 0, 300)),
            "cut_x": faces.planar(solid, (-1, 0, 0), (0, 0, 0)),
            "cut_y": faces.planar(solid, (0, -1, 0), (0, 0, 0)),
            "outer_upper": [face for face in outer if face.Center().z > 0],
            "outer_lower": [face for face in outer if face.Center().z < 0],
        }
