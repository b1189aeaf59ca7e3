// A result against the parameter with the most numeric values, with a curve for each setting of the others.
(() => {
  const { rows, varied, units } = window.sweep;
  const choice = document.getElementById("result");
  const richness = (name) => new Set(rows.map((row) => row.values[name])).size + (typeof rows[0].values[name] === "number" ? rows.length : 0);
  const across = varied.reduce((best, name) => (richness(name) > richness(best) ? name : best));
  const canvas = addFigure(document.getElementById("curves"), `Against ${across}`);
  const labelled = (name) => (units[name] ? `${name}, ${units[name]}` : name);

  function draw() {
    const curves = new Map();
    for (const row of rows) {
      const name = varied.filter((other) => other !== across).map((other) => `${other} = ${row.values[other]}`).join(", ");
      if (!curves.has(name)) curves.set(name, { name, x: [], y: [], marks: [] });
      const curve = curves.get(name);
      curve.x.push(typeof row.values[across] === "number" ? row.values[across] : literal(row.values[across]));
      curve.y.push(row.results[choice.value] ?? null);
      curve.marks.push(row.ok ? "circle" : "x");
    }
    drawPlot(canvas, { series: [...curves.values()], x_label: labelled(across), y_label: labelled(choice.value) });
  }
  choice.addEventListener("input", draw);
  draw();
})();
