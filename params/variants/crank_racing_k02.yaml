extends: ../crank_racing.yaml
title: Crankshaft, Jawa 50 racing, K = 0.2
assumed:
  insert: {material: titanium, drilling_diameter: 11.3}
reference:
  balance_factor: {value: 0.2, note: published, fitted: true}
  relative_range_across: {value: 93.2, note: published; from a multibody model with which ours disagrees}
