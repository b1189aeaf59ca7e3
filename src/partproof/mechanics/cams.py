"""An elliptical cam between two parallel followers. Lengths are in mm, and angles in degrees."""

from math import asin, cos, degrees, hypot, radians, sin, sqrt


def ellipse_width(major: float, minor: float, angle: float) -> float:
    """w = 2 √(a² sin²θ + b² cos²θ), with the whole axes 2a and 2b, and θ from the followers to the major axis.

    >>> ellipse_width(12, 10, 0), ellipse_width(12, 10, 90)
    (10.0, 12.0)
    """
    return hypot(major * sin(radians(angle)), minor * cos(radians(angle)))


def ellipse_setting(major: float, minor: float, width: float) -> float:
    """The θ from 0 to 90° that gives a width w: sin²θ = (w² − 4b²) / (4a² − 4b²). Needs 2a > 2b.

    For a width outside the cam's range it is the end of the range that comes nearest.

    >>> round(ellipse_setting(7, 1, 5), 9), ellipse_setting(7, 1, 8)
    (45.0, 90.0)
    """
    share = (width**2 - minor**2) / (major**2 - minor**2)
    return degrees(asin(sqrt(min(max(share, 0.0), 1.0))))
