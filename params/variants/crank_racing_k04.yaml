extends: ../crank_racing.yaml
title: Crankshaft, Jawa 50 racing, K = 0.4
assumed:
  insert: {material: aluminium, drilling_diameter: 10.5}
reference:
  balance_factor: {value: 0.4, note: published, fitted: true}
  relative_range_across: {value: 96.2, note: published; from a multibody model with which ours disagrees}
