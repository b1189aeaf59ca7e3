extends: ../crank_racing.yaml
title: Crankshaft, Jawa 50 racing, K = 0
assumed:
  insert: {material: titanium, drilling_diameter: 6.4}
require:
  balance_factor: {min: -0.005, max: 0.005}
reference:
  relative_range_across: {value: 94.8, note: published; from a multibody model with which ours disagrees}
