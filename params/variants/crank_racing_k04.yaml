extends: ../crank_racing.yaml
title: Crankshaft, Jawa 50 racing, K = 0.4
assumed:
  insert: {material: aluminium, drilling_diameter: 10.5}
require:
  balance_factor: {min: 0.395, max: 0.405}
reference:
  relative_range_across: {value: 96.2, note: published; from a multibody model with which ours disagrees}
