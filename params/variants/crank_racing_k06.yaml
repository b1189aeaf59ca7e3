extends: ../crank_racing.yaml
title: Crankshaft, Jawa 50 racing, K = 0.6
assumed:
  insert: {material: PA6, drilling_diameter: 9}
reference:
  balance_factor: {value: 0.6, note: published, fitted: true}
  relative_range_across: {value: 104.6, note: published; from a multibody model with which ours disagrees}
