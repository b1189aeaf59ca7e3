// Each solved load case: von Mises stress on the deformed surface.
(() => {
  const cases = Object.entries(window.femCases);
  document.getElementById("fem").hidden = !cases.length;
  const parent = document.querySelector("#fem .figures");
  const canvases = cases.map(([name, result]) => addFigure(parent, name, result.caption));
  cases.forEach(([, result], index) => {
    const [points, triangles] = [unpack(result.vertices, Float32Array), unpack(result.triangles, Uint32Array)];
    const [x, y, z] = [0, 1, 2].map((axis) => column(points, axis));
    const [i, j, k] = [0, 1, 2].map((corner) => column(triangles, corner));
    const colours = { intensity: unpack(result.stress, Float32Array), cmin: 0, cmax: result.peak, colorscale: "Jet", colorbar: { title: { text: "MPa" }, thickness: 12, len: 0.8 } };
    const trace = { type: "mesh3d", x, y, z, i, j, k, ...colours, ...SHADING, hovertemplate: "%{intensity:.4g} MPa<extra></extra>" };
    Plotly.react(canvases[index], [trace], space([trace]), CONFIG);
  });
})();
