# The drive at the point for which rear_suspension and sprocket are checked: 90 km/h in third gear.
params:
  power: 16.2 kW            # the same source also quotes 14.7 kW
  road_speed: 90 km/h
  rolling_radius: 305       # a loaded 3.50-18 tyre
  primary_ratio: 47 / 29
  gear_ratio: (16 / 19) * (19 / 12)
  front_teeth: 17
  gearbox_efficiency: 0.99^8 * 0.98
  chain_efficiency: 0.97
