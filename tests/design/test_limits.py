"""Past a limit, the refusal comes within a cap on memory and processor time."""

import json
import subprocess
import sys

import pytest

BASE = "extends: bundled:crank_web_stock.yaml\n"
ALIASES = "".join(f"  a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12))
EXCESSES = {
    "size": BASE + "# padding\n" * 100_000,
    "nesting": BASE + "params: " + "[" * 50_000 + "]" * 50_000,
    "aliases": BASE + "params:\n  a0: &a0 [1]\n" + ALIASES,
    "power": BASE + "params: {thickness: 9^9^9^9}",
    "long_expression": BASE + "params: {thickness: " + "(" * 20_000 + "1" + ")" * 20_000 + "}",
    "teeth": "extends: bundled:sprocket_ring.yaml\nparams: {teeth: 1e7}",
    "holes": "extends: bundled:rim.yaml\nparams: {spokes: 1e7}",
    "extends": "params:\n" + "".join(f"  a{n}: {{extends: 'bundled:crank_web_stock.yaml'}}\n" for n in range(3000)),
}
CAPPED = """
import json, resource, sys
from partproof.errors import InputError
from partproof.fem.jobs import figures
from partproof.pipeline.jobs.evaluating import describe
from partproof.pipeline.request import Request

used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 600_000_000,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
refusals = {}
for name in sys.argv[1:]:
    try:
        figures(Request.of(name), "fine") if name == "mesh" else describe(Request.of(name))
    except InputError as error:
        refusals[name] = str(error)
print(json.dumps(refusals))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")
def test_every_excess_is_refused_under_caps(project):
    pytest.importorskip("ngsolve")
    fine = "extends: washer.yaml\nfem: {fine: {mesh: {size: 0.01}, frequencies: 1}}"
    files = EXCESSES | {"mesh": fine}
    for name, text in files.items():
        project.write(f"params/{name}.yaml", text)
    run = subprocess.run([sys.executable, "-c", CAPPED, *files], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    refusals = json.loads(run.stdout)
    assert refusals.keys() == files.keys()
    for name, message in refusals.items():
        assert f"{name}.yaml" in message and ("limit" in message or "at most" in message) and len(message) < 600
