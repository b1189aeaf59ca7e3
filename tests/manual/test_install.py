"""Installed outside the checkout, the package builds in an empty folder."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_install_and_build(tmp_path, route):
    source, site, empty = tmp_path / "source", tmp_path / "site-packages", tmp_path / "empty"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "__pycache__", "docs", "tests"))
    if route == "wheel":
        run(*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, source)
        (package,) = tmp_path.glob("*.whl")
    else:
        for step in (
            ["init"],
            ["add", "."],
            ["-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "all"],
        ):
            run("git", *step, cwd=source)
        package = f"git+{source.as_uri()}"
    run(*PIP, "install", *OFFLINE, "--target", site, package)
    shutil.rmtree(source, ignore_errors=True)
    assert {path.name.split("-")[0] for path in site.iterdir()} == {"bin", "partproof"}
    empty.mkdir()
    command, options = (
        [sys.executable, "-m", "partproof"],
        {"cwd": empty, "env": os.environ | {"PYTHONPATH": str(site)}},
    )
    designs = json.loads(run(*command, "list", "--json", **options))["designs"]
    assert len(designs) > 15 and all(entry["file"].startswith(str(site)) and "error" not in entry for entry in designs)
    assert json.loads(run(*command, "build", "crank_web_stock", "reaction_pin", "--json", **options))["ok"]
    assert (empty / "build/crank_web_stock/crank_web.step").is_file() and (empty / "build/index.html").is_file()
