"""Sizes, gas loads and port timing of a piston-ported two-stroke. Volumes are in cm³."""

from math import pi

import numpy as np
from numpy.typing import ArrayLike

from partproof.mechanics.placement import Array
from partproof.mechanics.slider_crank import SliderCrank

ATMOSPHERE = 0.101325  # MPa
_POLYTROPIC_EXPONENT = 1.3
_BURN_START, _BURN_DURATION, _BLOWDOWN = -15.0, 50.0, 40.0  # degrees of crank angle


def displacement(bore: float, stroke: float) -> float:
    """V = π D² s / 4.

    >>> round(displacement(100, 100), 1)
    785.4
    """
    return pi * bore**2 * stroke / 4000


def clearance_volume(swept: float, compression_ratio: float) -> float:
    """V_c = V / (ε − 1), where ε is the geometric ratio, taken over the whole stroke.

    >>> clearance_volume(90, 10)
    10.0
    """
    if compression_ratio <= 1:
        raise ValueError("a compression ratio must be more than 1")
    return swept / (compression_ratio - 1)


def mean_effective_pressure(power: float, swept: float, speed: float) -> float:
    """p = P / (V n), in kPa from kW, with one working stroke to each turn.

    >>> mean_effective_pressure(5, 100, 6000)
    500.0
    """
    return power * 60e6 / (swept * speed)


def gas_force(pressure: ArrayLike, bore: float) -> Array:
    """F = (p − p₀) π D² / 4, from an absolute pressure, with the atmosphere under the piston.

    >>> round(float(gas_force(1 + ATMOSPHERE, 20)) / pi, 9)
    100.0
    """
    return (np.asarray(pressure, float) - ATMOSPHERE) * pi * bore**2 / 4


def port_duration(motion: SliderCrank, top_edge: float) -> float:
    """Degrees for which the crown uncovers a port whose ``top_edge`` is that far below its highest position.

    >>> round(port_duration(SliderCrank(30, 50), 40), 9)
    180.0
    """
    return 360 - 2 * motion.angle_at(top_edge)


def intake_duration(motion: SliderCrank, lower_edge: float, piston_height: float) -> float:
    """Degrees for which the skirt uncovers a port whose ``lower_edge`` is measured from the same place.

    >>> round(intake_duration(SliderCrank(30, 50), 100, piston_height=60), 9)
    180.0
    """
    return 2 * motion.angle_at(lower_edge - piston_height)


def assumed_pressure(
    angle: ArrayLike, motion: SliderCrank, compression_ratio: float, exhaust_edge: float, peak_pressure: float
) -> Array:
    """A plausible absolute cylinder pressure for when none was measured. It predicts nothing about an engine.

    The charge is at p₀ when the exhaust closes, and then follows p V^1.3 = const. Burning multiplies that by
    1 + a x, where x = 1 − exp(−5 t³) is Wiebe's function over 50° from 15° before the top, and a is chosen to
    give ``peak_pressure``. Once the exhaust opens, the excess over p₀ dies away within 40°.

    >>> pressure = assumed_pressure(np.arange(0, 360, 0.5), SliderCrank(20, 80), 10, 28, peak_pressure=5)
    >>> round(float(pressure.max()), 9), round(float(pressure[360]), 6)
    (5.0, 0.101325)
    """
    opens, head = motion.angle_at(exhaust_edge), clearance_volume(2 * motion.crank_radius, compression_ratio)

    def motored(theta: Array) -> Array:
        volume = head + np.minimum(motion.travel(theta), exhaust_edge)
        return ATMOSPHERE * ((head + exhaust_edge) / volume) ** _POLYTROPIC_EXPONENT

    def burnt(theta: Array) -> Array:
        return -np.expm1(-5 * np.maximum((theta - _BURN_START) / _BURN_DURATION, 0) ** 3)

    if peak_pressure <= (least := float(motored(np.zeros(1))[0])):
        raise ValueError(f"compression alone reaches {least:.2f} MPa, which is above the peak pressure")
    burning = np.arange(0, 90, 0.5)
    rise = np.min((peak_pressure / motored(burning) - 1) / burnt(burning))
    theta = (np.asarray(angle, float) + 180) % 360 - 180
    left = np.cos(pi / 2 * np.clip((theta - opens) / min(_BLOWDOWN, max(180 - opens, 1e-9)), 0, 1)) ** 2
    return motored(theta) * (1 + rise * burnt(theta) * left)


def carburettor_air_speed(swept: float, compression_ratio: float, speed: float, throat: float, filling: float) -> float:
    """w = η (V + V_c) n / (15 π d²), the mean speed in m/s, where η is the share of the cylinder that is filled.

    >>> round(carburettor_air_speed(90, 10, 1500 * pi, throat=10, filling=1), 9)
    100.0
    """
    return filling * (swept + clearance_volume(swept, compression_ratio)) * speed / (15 * pi * throat**2)


def silencer_constant(volume: float, swept: float, speed: float) -> float:
    """k = V_silencer n / V, in 1/min.

    >>> silencer_constant(1000, 100, 5000)
    50000.0
    """
    return volume * speed / swept


def hydraulic_diameter(depth: float, width: float) -> float:
    """d = 4 A / U = 2 a b / (a + b), for a rectangular passage such as that between two fins.

    >>> hydraulic_diameter(10, 10)
    10.0
    """
    return 2 * depth * width / (depth + width)
