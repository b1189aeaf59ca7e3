part: example_flange            # the script parts/example_flange.py
title: Example flange
params:                         # figures that you know
  material: aluminium
  outer_diameter: 80            # a bare length is in mm
  thickness: 1/4 in             # any unit will do
  bore: 30
  bolt_count: 6
  bolt_diameter: 6.6
assumed:                        # figures that you guess; every output marks them
  bolt_circle: (outer_diameter + bore) / 2
require:                        # your limits; a miss fails the build
  mass: {max: 100 g}
