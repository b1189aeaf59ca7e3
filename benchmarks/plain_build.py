"""What a build is measured against: one process that builds the same solids and exports them, with no check.

Each distinct solid is built, meshed and written once, with CadQuery's own exporters. The STL's fineness is
looked up, so that no time goes into finding it.
"""

import pickle
import sys
from pathlib import Path

import cadquery as cq
from OCP.OSD import OSD_ThreadPool

from partproof.design.project import BUNDLED
from partproof.solids.shapes import as_shape, location

if __name__ == "__main__":
    sys.path.append(str(BUNDLED))
    OSD_ThreadPool.DefaultPool_s(1)
    solids: dict[str, cq.Shape] = {}
    designs, fineness = (pickle.loads(Path(name).read_bytes()) for name in sys.argv[1:])
    for design, components in designs.items():
        assembly = cq.Assembly(name=f"all of {design}")
        for component in components:
            if (key := repr(component.part)) not in solids:
                solids[key] = as_shape(component.part.solid())
                solids[key].exportStep(f"{component.name}.step")
                chord_height, angle = fineness[key]
                solids[key].exportStl(f"{component.name}.stl", chord_height, angle, relative=False, parallel=False)
                if (profile := component.part.profile()) is not None:
                    cq.exporters.export(cq.Workplane(obj=profile), f"{component.name}.dxf")
            for number, placement in enumerate(component.placements):
                assembly.add(solids[key], name=f"{component.name} {number}", loc=location(placement))
        if len(components) > 1:
            assembly.export(f"{design}.step")
