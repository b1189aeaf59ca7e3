part: rim_coupling
title: Bicycle rim coupling, undrilled
params:
  material: EN AW-6082 T6
  length: 60
  height: 15.3
  height_fit: g5
  width: 20.9
  width_fit: k5
  bottom_land_width: 1.11
assumed:
  bead_seat_diameter: 621.95  # a 622 clincher
  tyre_wall: 1
  wall: 1.36  # chosen for the published mass
  arch_span: 11
  arch_height: 3.5
  side_land_width: 1.2
  top_land_width: 1.2
  bevel: 1.5
  groove_depth: 2
  chamfer_depth: 0.5
  chamfer_length: 2
reference:
  mass: {value: 14 g, note: published, fitted: true}
