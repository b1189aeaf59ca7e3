part: rim_coupling
title: Bicycle rim coupling, undrilled
extends: common/coupling_section.yaml   # the outline: change it there, and the rim follows
params:
  material: EN AW-6082 T6
  length: 60
  height_fit: g5
  width_fit: k5
assumed:
  wall: 1.36  # chosen for the published mass
  chamfer_depth: 0.5
  chamfer_length: 2
reference:
  mass: {value: 14 g, note: published, fitted: true}
