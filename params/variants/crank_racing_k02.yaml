extends: ../crank_racing.yaml
title: Crankshaft, Jawa 50 racing, K = 0.2
assumed:
  insert: {material: titanium, drilling_diameter: 11.3}
require:
  balance_factor: {min: 0.195, max: 0.205}
reference:
  relative_range_across: {value: 93.2, note: published; from a multibody model with which ours disagrees}
