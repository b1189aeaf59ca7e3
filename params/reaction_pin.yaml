part: reaction_pin
title: Reaction pin, Jawa six-speed shifter
# The three sections and their purposes are published; no size is.
assumed:
  material: 15NiCr13
  stop_diameter: 11
  stop_length: 8
  relief_diameter: 9
  relief_length: 1
  cam_major: 12
  cam_minor: 10
  cam_length: 11
  across_flats: 13
  hexagon_length: 5
  bore: 6.4  # for M6
