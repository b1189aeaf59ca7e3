part: crank_web
title: Crank web, Jawa 50 stock
params:
  material: steel
  outer_diameter: 100
  thickness: 9.8
  journal_diameter: 17
  pin_diameter: 20
  crank_radius: 44 mm / 2
reference:
  volume: {value: 34293.55, note: published}
  centroid_y: {value: 21.72, note: published}
  mass: {value: 269.20 g, note: published}
