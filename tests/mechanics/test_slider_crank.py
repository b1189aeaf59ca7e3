"""Checks that need no published figure."""

from math import pi

import numpy as np
import pytest

from partproof.mechanics import two_stroke
from partproof.mechanics.slider_crank import CrankTrain, SliderCrank, centrifugal_force, orders

ANGLES = np.arange(0, 360, 0.25)
SPEED = 9000
MOTION = SliderCrank(22, 70)


def rate(function, step=1e-3):
    """By central differences, per second."""
    return lambda angle: (function(angle + step) - function(angle - step)) / (2 * step) * 6 * SPEED


def assert_close(actual, expected):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=1e-5 * np.abs(expected).max())


def test_the_rod_keeps_its_length():
    theta, piston = np.radians(ANGLES), 22 + 70 - MOTION.travel(ANGLES)
    assert_close(np.hypot(22 * np.sin(theta), piston - 22 * np.cos(theta)), 70)


def test_the_derivatives_agree_with_finite_differences():
    assert_close(MOTION.velocity(ANGLES, SPEED), rate(MOTION.travel)(ANGLES) / 1000)
    assert_close(MOTION.acceleration(ANGLES, SPEED), rate(lambda angle: MOTION.velocity(angle, SPEED))(ANGLES))
    assert_close(MOTION.rod_acceleration(ANGLES, SPEED), np.radians(rate(rate(MOTION.rod_angle, 0.01), 0.01)(ANGLES)))


def test_the_piston_is_fastest_at_the_fastest_angle():
    angles = np.arange(60, 90, 0.001)
    assert MOTION.fastest_angle() == pytest.approx(angles[MOTION.velocity(angles, 1).argmax()], abs=1e-3)


def test_mean_torque_is_the_pressure_volume_work():
    pressure = two_stroke.assumed_pressure(ANGLES, MOTION, 12, 26, peak_pressure=6)
    volume = pi * 40**2 / 4 * MOTION.travel(ANGLES)
    work = np.sum((pressure + np.roll(pressure, -1)) / 2 * (np.roll(volume, -1) - volume)) / 1000
    loads = CrankTrain(MOTION, 120, 0.5, -9000).loads(ANGLES, SPEED, two_stroke.gas_force(pressure, 40))
    assert work > 10
    assert loads.torque.mean() == pytest.approx(work / (2 * pi), rel=1e-4)


@pytest.mark.parametrize("factor", [0, 0.3, 1])
def test_k_moves_the_first_order_from_along_the_cylinder_to_across_it(factor):
    loads, whole = CrankTrain(MOTION, 120, factor).loads(ANGLES, SPEED), centrifugal_force(120, 22, SPEED)
    assert orders(loads.shaking_along)[1] == pytest.approx((1 - factor) * whole, abs=1e-9)
    assert orders(loads.shaking_across)[1] == pytest.approx(factor * whole, abs=1e-9)


def test_the_second_order_follows_its_series():
    ratio, loads = 22 / 70, CrankTrain(MOTION, 120, 0.5).loads(ANGLES, SPEED)
    series = ratio + ratio**3 / 4 + 15 * ratio**5 / 128
    assert orders(loads.shaking_along)[2] == pytest.approx(series * centrifugal_force(120, 22, SPEED), rel=1e-4)


def test_the_loads_are_those_of_three_rigid_bodies():
    """Newton's and Euler's laws for piston, rod and crank, with accelerations from positions alone; SI units."""
    piston, rod, inertia, share, unbalance, gas = 0.08, 0.09, 7e-5, 0.4, 2.5e-3, 1500 * (1 + np.sin(ANGLES / 40))

    def pin(angle):
        return 0.022j * np.exp(-1j * np.radians(angle))

    def eye(angle):
        return 1j * (pin(angle).imag + np.sqrt(0.07**2 - pin(angle).real ** 2))

    def accelerating(function):
        return rate(rate(function, 0.01), 0.01)(ANGLES)

    def cross(arm, force):
        return (np.conj(arm) * force).imag

    centre_acceleration = accelerating(lambda angle: pin(angle) + share * (eye(angle) - pin(angle)))
    swing = accelerating(lambda angle: np.angle(eye(angle) - pin(angle)))
    axis = eye(ANGLES) - pin(ANGLES)
    down = -gas - piston * accelerating(eye).imag  # of the piston on the rod
    moment = inertia * swing + cross(share * axis, rod * centre_acceleration)  # about the big end
    side = (axis.real * down - moment) / axis.imag
    on_pin = side + 1j * down - rod * centre_acceleration
    on_bearings = on_pin - unbalance * (pi * SPEED / 30) ** 2 * pin(ANGLES) / 0.022

    reciprocating, rotating = piston + share * rod, (1 - share) * rod
    factor, excess = (unbalance / 0.022 - rotating) / reciprocating, inertia - rod * share * (1 - share) * 0.07**2
    loads = CrankTrain(MOTION, 1000 * reciprocating, factor, 1e9 * excess).loads(ANGLES, SPEED, gas)
    assert_close(loads.bearing_across + 1j * loads.bearing_along, on_bearings)
    assert_close(loads.shaking_across + 1j * loads.shaking_along, on_bearings - side + 1j * gas)
    assert_close(loads.torque, -cross(pin(ANGLES), on_pin))
    assert_close(loads.rolling_moment, cross(eye(ANGLES), -side))


def test_a_rod_no_longer_than_the_crank_is_refused():
    with pytest.raises(ValueError, match="shorter than the rod"):
        SliderCrank(22, 22)
