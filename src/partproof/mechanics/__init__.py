"""Formulas and standards tables as pure functions. Nothing here loads the CAD kernel.

Lengths are in mm, angles in degrees, masses in g, forces in N and stresses in MPa, unless a function says
otherwise.
"""
