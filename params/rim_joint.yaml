assembly: rim_joint
title: Bicycle rim joint, with its nipples and gripper jaws
params:
  coupling: {extends: rim_coupling.yaml}
  rim: {extends: common/rim_dimensions.yaml}
  jaw:
    material: steel
    thickness: 8
  joining:
    safety: 2
    friction: 0.61
    release_gap: 10
  spoke_tension: 1000 N
  spoke_strip_area: 7890 mm²
assumed:
  nipple:
    material: aluminium
    catalogue_mass: 0.45 g
    head_diameter: 6.5
    head_height: 3
    shank_diameter: 4
    shank_length: 9
    bore: 2
  all_nipples: false   # true places all 36, and checks each against the rim
  eyelets: false
  eyelet:
    material: steel
    catalogue_mass: 0.35 g
    bore: 4.6
    flange_diameter: 7.5
    flange_thickness: 0.5
  jaw:
    cheek: 6
    back: 14
    screw_hole: 5.5
  least_clearance: 0.25
reference:
  height_interference_min: {value: 0.006, note: published}
  height_interference_max: {value: 0.025, note: published}
  width_interference_min: {value: 0, note: published}
  width_interference_max: {value: 0.022, note: published}
  spoke_bed_pressure: {value: 4.563, note: published}
  gripper_force_max: {value: 4440, note: "published; once mistyped as 4400"}
  joining_force_max: {value: 2708.4, note: published}
  engagement_min: {value: 25, note: published}
fem:
  press_fit: &press_fit
    title: Two spokes' length of rim, bonded at the joint, with the largest interferences
    set: {rim: {arc: 720° / spokes}}
    parts: [rim, rim_coupling]
    mesh: {size: 5, arc: 70}
    supports:
      - {faces: rim.cut_ends, hold: all}
    contacts:   # each of two opposite lands takes half of an interference
      - {between: [rim.land_top, rim_coupling.land_top], overlap: height_interference_max / 2, friction: 0.2}
      - {between: [rim.land_bottom, rim_coupling.land_bottom], overlap: height_interference_max / 2, friction: 0.2}
      - {between: [rim.land_left, rim_coupling.land_left], overlap: width_interference_max / 2, friction: 0.2}
      - {between: [rim.land_right, rim_coupling.land_right], overlap: width_interference_max / 2, friction: 0.2}
    reference:
      max_von_mises_rim_coupling: {value: 157, note: "published; on a 3 mm mesh of the true profile"}
      max_von_mises_rim: {value: 171, note: "published; on a 3 mm mesh of the true profile"}
  laced:
    <<: *press_fit
    title: The press fit, with the spokes' pull and the tyre's pressure
    loads:
      - {faces: rim.spoke_bed, pressure: spoke_bed_face_pressure}
      - {faces: rim.tyre_bed, pressure: 0.25}
    reference:
      max_von_mises_rim_coupling: {value: 126, note: "published; on a 3 mm mesh of the true profile"}
      max_von_mises_rim: {value: 171, note: "published; on a 3 mm mesh of the true profile"}
