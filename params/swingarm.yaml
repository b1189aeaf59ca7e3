part: swingarm
title: Swingarm, Jawa 350/634
params:
  material: S355J0
  tube_material: 11 353
  arm_height: 50            # EN 10219-2 hollow section
  arm_width: 30
  arm_wall: 3
  tube_diameter: 50         # turned from Ø50 × 10
  tube_bore: 30
  bearing_diameter: 37      # NK 28/20
  bearing_width: 20
  bearing_spacing: 146
  brace_diameter: 30
  brace_wall: 3
  axle_distance: 455
  damper_distance: 385
assumed:
  front_spacing: 130
  rear_spacing: 230
  first_bend_distance: 115
  second_bend_distance: 265
  bend_radius: 120
  tip_thickness: 1
  tube_length: 183
  seal_diameter: 40
  brace_distance: 70
  vent_diameter: 5
  slot_width: 17.2          # for a Ø17 axle
  slot_length: 37
  tail_length: 40
  eye_height: 20
  eye_diameter: 8.2         # for a Ø8 bolt
  ear_radius: 11
  ear_length: 50
  ear_thickness: 4
  ear_gap: 18
reference:
  arm_section_area: {value: 420.8, note: published}
  arm_mass_per_metre: {value: 3.30, note: published}
  arm_second_moment: {value: 12.83, note: published}
