"""Write a flat outline as DXF."""

from pathlib import Path

import cadquery as cq
import ezdxf
from cadquery.occ_impl.exporters.dxf import DxfDocument


def write_dxf(profile: cq.Shape, path: Path) -> None:
    """Write the edges of a face in the XY plane, in mm. Lines, arcs and ellipses stay exact."""
    lower, upper = profile.BoundingBox().zmin, profile.BoundingBox().zmax
    if upper - lower > 1e-5:
        raise ValueError("profile() must return a face that is parallel to the XY plane")
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True  # no dates or random ids, so the bytes repeat
    try:
        drawing = DxfDocument(doc_units=ezdxf.units.MM)
        drawing.add_shape(profile.translate(cq.Vector(0, 0, -(lower + upper) / 2)))
        # ezdxf would add the classes in use in the order of a set, which differs from run to run.
        for name in sorted(drawing.document.entitydb.dxf_types_in_use()):
            drawing.document.classes.add_class(name)
        drawing.document.saveas(path)
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before
