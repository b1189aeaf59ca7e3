// Reload the page when a build has changed it. A page opened from disk cannot fetch, but it can load a script.
(() => {
  const source = document.currentScript.src.replace(/reload\.js$/, "versions.js");
  const page = document.body.dataset.page;
  const state = () => JSON.stringify([window.versions.pages[page], window.versions.failures[page]]);
  const shown = state();

  const failure = window.versions.failures[page];
  const banner = document.getElementById("stale");
  if (banner && Array.isArray(failure)) {
    banner.textContent = ["The latest build failed. This page shows the last good one.", ...failure].join("\n");
    banner.hidden = false;
  }

  function look() {
    const script = document.createElement("script");
    script.src = `${source}?${Date.now()}`;
    script.onload = script.onerror = () => {
      script.remove();
      if (state() !== shown) location.reload();
      else setTimeout(look, 500);
    };
    document.head.append(script);
  }
  setTimeout(look, 500);
})();
