# All that the rim has of its own, for rim and rim_joint.
params:
  material: EN AW-6082 T6
  outer_diameter: 634
  outer_tolerance: ±0.5
  height_fit: R6
  width_fit: K6
  spokes: 36
  access_hole: 9
  spoke_hole: 4.6
  eyelet_hole: 5.6
assumed:
  rib_height: 0.5
  side_wall: 1.05   # this and spoke_wall are chosen for the published mass
  spoke_wall: 1.82
  flange_wall: 1.4
  hook_depth: 0.9
  corner_radius: 2
  drill_stop: 1
  valve_hole: 6.5
