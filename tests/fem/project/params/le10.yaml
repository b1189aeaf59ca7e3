part: elliptic_plate
params: {material: steel}
fem:
  pressure:
    mesh: {size: 150, finer: [{at: [2000, 0, 300], size: 20}]}
    supports:
      - {faces: cut_x, hold: x}
      - {faces: cut_y, hold: y}
      - {faces: [outer_upper, outer_lower], hold: [x, y]}
      - {edge_of: [outer_upper, outer_lower], hold: z}
    loads: [{faces: top, pressure: 1}]
