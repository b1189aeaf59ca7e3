# The material library. A project's own params/materials.yaml adds entries, or changes figures of these.
# "Typical" marks handbook figures that were not checked against a data sheet. Every Poisson's ratio is
# typical, except that of EN AW-6082.
steel:
  density: 7850 kg/m³
  youngs_modulus: 210 GPa
  poisson_ratio: 0.3
  note: Plain steel as the published crank calculation takes it; no grade, so no strength
S355J0:
  aliases: [11 523]
  density: 7850 kg/m³
  youngs_modulus: 210 GPa
  poisson_ratio: 0.3
  yield_strength: 335 MPa
  note: The published swingarm calculation uses a yield of 335 MPa; the grade's nominal value is 355
11 353:
  density: 7850 kg/m³
  youngs_modulus: 210 GPa
  poisson_ratio: 0.3
  yield_strength: 216 MPa
  tensile_strength: 343 MPa
  note: Tube steel, from the published swingarm calculation; tensile strength 343 to 441 MPa
11 373:
  density: 7850 kg/m³
  youngs_modulus: 210 GPa
  poisson_ratio: 0.3
  note: The published swingarm calculation allows 70 MPa in bending and 50 in shear
Hardox 450:
  density: 7850 kg/m³
  youngs_modulus: 210 GPa
  poisson_ratio: 0.3
  yield_strength: 1200 MPa
  tensile_strength: 1400 MPa
  note: Strengths from the published sprocket calculation; density and modulus typical
15NiCr13:
  density: 7850 kg/m³
  youngs_modulus: 210 GPa
  poisson_ratio: 0.3
  note: Case-hardening steel; typical figures
14 260.8:
  density: 7850 kg/m³
  youngs_modulus: 200 GPa
  poisson_ratio: 0.3
  yield_strength: 1275 MPa
  tensile_strength: 1470 MPa
  note: Spring steel, from the published shifter calculation; tensile 1470 to 1770 MPa; density typical
EN AW-6082 T6:
  aliases: [aluminium, aluminum, 6082 T6]
  density: 2700 kg/m³
  youngs_modulus: 70 GPa
  poisson_ratio: 0.33
  yield_strength: 250 MPa
  tensile_strength: 290 MPa
  note: From the published rim study, whose analysis takes the density as 2770 kg/m³
EN AW-6060 T6:
  aliases: [6060 T6]
  density: 2700 kg/m³
  youngs_modulus: 70 GPa
  poisson_ratio: 0.33
  yield_strength: 140 MPa
  tensile_strength: 170 MPa
  note: Strengths from the published rim study; density and modulus taken as for EN AW-6082
EN AW-6063 T6:
  aliases: [6063 T6]
  density: 2700 kg/m³
  youngs_modulus: 70 GPa
  poisson_ratio: 0.33
  yield_strength: 160 MPa
  tensile_strength: 195 MPa
  note: Strengths from the published rim study; density and modulus taken as for EN AW-6082
EN AW-6005A T6:
  aliases: [6005A T6]
  density: 2700 kg/m³
  youngs_modulus: 70 GPa
  poisson_ratio: 0.33
  yield_strength: 225 MPa
  tensile_strength: 270 MPa
  note: Strengths from the published rim study; density and modulus taken as for EN AW-6082
EN AW-6061 T6:
  aliases: [6061 T6]
  density: 2700 kg/m³
  youngs_modulus: 70 GPa
  poisson_ratio: 0.33
  yield_strength: 240 MPa
  tensile_strength: 260 MPa
  note: Strengths from the published rim study; density and modulus taken as for EN AW-6082
piston alloy:
  density: 2712 kg/m³
  note: From the published piston calculation
grey iron:
  density: 7200 kg/m³
  youngs_modulus: 100 GPa
  poisson_ratio: 0.26
  note: Piston rings; modulus from the published piston calculation, density typical
CuSn8:
  aliases: [bronze]
  density: 8800 kg/m³
  youngs_modulus: 110 GPa
  poisson_ratio: 0.34
  note: Tin bronze; nominal figures of the grade
PA6:
  aliases: [silon, nylon]
  density: 1150 kg/m³
  youngs_modulus: 2.9 GPa
  poisson_ratio: 0.39
  note: Polyamide 6; nominal figures
POM:
  density: 1410 kg/m³
  youngs_modulus: 2.8 GPa
  poisson_ratio: 0.35
  note: Acetal; nominal figures
Ti6Al4V:
  aliases: [titanium]
  density: 4430 kg/m³
  youngs_modulus: 114 GPa
  poisson_ratio: 0.34
  note: Nominal figures of the grade
copper:
  density: 8920 kg/m³
  youngs_modulus: 117 GPa
  poisson_ratio: 0.34
  note: Nominal figures of the pure metal
lead:
  density: 11340 kg/m³
  youngs_modulus: 16 GPa
  poisson_ratio: 0.44
  note: Nominal figures of the pure metal
tungsten:
  aliases: [heavy alloy]
  density: 18000 kg/m³
  youngs_modulus: 350 GPa
  poisson_ratio: 0.28
  note: Heavy alloy of 95 % tungsten, not the pure metal; modulus typical
NBR:
  aliases: [nitrile rubber]
  density: 1200 kg/m³
  note: Rubber of shaft seals; typical density
