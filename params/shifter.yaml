assembly: shifter
title: Shift mechanism, Jawa six-speed
params:
  plate: {extends: detent_plate.yaml}
  reaction_pin: {extends: reaction_pin.yaml}
  # The figures of both chains are published. Apart from the ring, which feature each measures is inferred.
  lever:
    thickness: 4
    thickness_tolerance: {lower: -0.115, upper: 0.015}
    bush_fit: H7
  bush:
    outer_diameter: 10
    outer_fit: s7
    bore_fit: H7
    length: 7
    length_tolerance: {lower: -0.085, upper: 0.085}
  pivot_spacer:
    length: 2.6
    length_tolerance: {lower: -0.07, upper: 0.07}
  retaining_ring:
    length: 0.8
    length_tolerance: {lower: -0.035, upper: 0.035}
  wanted_plate_play: {min: 0.1, max: 0.5}
  wanted_lever_play: {min: 0.5, max: 1.0}
  plate_spring:
    material: 14 260.8
    wire_diameter: 0.8
    mean_diameter: 16
    coils: 2.75
    bend_radius: 1.6
    max_angle: 30
    endurance_ratio: 0.35
    surface_factor: 0.95  # polished
assumed:
  lever:
    material: S355J0
    bore: 14
    wall: 4
    reaction_radius: 32
    window_clearance: 0.5
    overtravel: 0
    horn_radius: 3
    overrun: 6
    pin_clearance: 1
    tab_width: 11
    tab_tolerance: {lower: -0.2, upper: 0.2}
    tab_height: 13
    tab_bend_radius: 4
  bush: {material: CuSn8}  # published only as bronze
  pivot_spacer: {material: steel, outer_diameter: 13.5}
  retaining_ring: {material: steel, outer_diameter: 12, catalogue_mass: 0.4}
  shaft: {material: S355J0, below: 60, above: 30}
  shaft_spacer: {material: steel, outer_diameter: 20, length: 13}
  drum: {material: 15NiCr13, thickness: 8, rim_width: 2.5}
  drum_gap: 1
  plate_spring: {coil_gap: 0.1, leg_length: 20, preload: 10, least_safety: 1.5}
  centring_spring:
    material: 14 260.8
    wire_diameter: 2.5
    mean_diameter: 25
    coil_gap: 0.2
    bend_radius: 4
    turns: 2
    preload: 6
    allowable_ratio: 0.7
  stroke:
    friction: 0.1
    index_tolerance: 2
    greatest_overrun: 10
    seat_tolerance: 0.1
    least_clearance: 0.3
reference:
  bush_interference_min: {value: 0.008, note: published}
  bush_interference_max: {value: 0.038, note: published}
  pivot_clearance_min: {value: 0.010, note: published}
  pivot_clearance_max: {value: 0.034, note: published}
  plate_play_min: {value: 0.1, note: published}
  plate_play_max: {value: 0.5, note: published}
  lever_play_min: {value: 0.5, note: published}
  lever_play_max: {value: 1.0, note: published}
  solved_pivot_length_min: {value: 8.02, note: published}  # 7.9 +0.12
  solved_pivot_length_max: {value: 8.18, note: published}  # 7.9 +0.28
  solved_lever_thickness_min: {value: 3.885, note: published}  # 4 −0.115
  solved_lever_thickness_max: {value: 4.015, note: published}  # 4 +0.015
  spring_moment: {value: 15.232, note: published}
  spring_nominal_stress: {value: 303.0, note: published}
  spring_curvature_factor: {value: 1.193, note: published}
  spring_stress: {value: 361.5, note: published}
  spring_fatigue_safety: {value: 2.03, note: published}
