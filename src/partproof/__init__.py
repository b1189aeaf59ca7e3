"""Parametric CAD from YAML: STEP and STL, measured and proved against analytic values."""

__version__ = "0.1.0"
