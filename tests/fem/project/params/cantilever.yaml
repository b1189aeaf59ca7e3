part: bar
params: {material: steel, length: 500, width: 50, height: 20}
fem:
  bending:
    mesh: {size: 15, finer: [{at: [0, 0, 0], size: 7}]}
    supports: [{faces: root, hold: all}]
    loads: [{faces: tip, force: [0, 0, -0.1 kN]}]
    frequencies: 2
