part: rim
title: Bicycle rim, 622, drilled for 36 spokes
extends: common/rim_dimensions.yaml
params:
  section: {extends: common/coupling_section.yaml}
assumed:
  eyelets: false
reference:
  mass_undrilled: {value: 561 g, note: published, fitted: true}
  mass_without_ribs: {value: 551 g, note: published, fitted: true}
  rib_mass_increase: {value: 1.81, note: published, fitted: true}
