# The coupling's outline. The rim's hollow and the gripper jaws are drawn round it, so all three change together.
params:
  height: 15.3
  width: 20.9
  bottom_land_width: 1.11
assumed:
  bead_seat_diameter: 621.95  # a 622 clincher
  tyre_wall: 1
  arch_span: 11
  arch_height: 3.5
  side_land_width: 1.15       # chosen for the published mass of the rim's ribs
  top_land_width: 1.2
  bevel: 1.5
  groove_depth: 2
