extends: ../crank_racing.yaml
title: Crankshaft, Jawa 50 racing, K = 0
assumed:
  insert: {material: titanium, drilling_diameter: 6.4}
reference:
  balance_factor: {value: 0, note: published, fitted: true}
  relative_range_across: {value: 94.8, note: published; from a multibody model with which ours disagrees}
