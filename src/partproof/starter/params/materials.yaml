# Your own materials. The bundled library still applies; an entry of the same name changes its figures.
#
# brass:
#   aliases: [CuZn37]
#   density: 8.44 g/cm³
#   youngs_modulus: 110 GPa
#   poisson_ratio: 0.34
#   note: Where these figures come from
