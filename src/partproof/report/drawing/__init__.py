"""Pictures of a part, made from its verified STL mesh.

The kernel's exact hidden-line removal can take minutes on a spring or a drilled rim. The mesh is within
0.02 mm of the solid, which no printed line can show, and no size on a sheet is measured from it.
"""
