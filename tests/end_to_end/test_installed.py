"""Installed outside the checkout, the drills and the demo run."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import httpx
import pytest

from hub.drill.scenario import SHIPPED
from tests.support.programs import Program, need, wait_for

CHECKOUT = Path(__file__).parents[2]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def source_copy(folder):
    for package in ("firmware_py", "kiosk", "hub"):
        shutil.copytree(CHECKOUT / package, folder / package, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(CHECKOUT / file, folder)
    return folder


def wheel(folder):
    run(sys.executable, "-m", "build", "--wheel", "--outdir", folder / "dist", source_copy(folder))
    return next((folder / "dist").glob("*.whl"))


def git_url(folder):
    git = [need("git"), "-C", source_copy(folder), "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for step in (["init"], ["add", "."], ["commit", "--message", "Copy"]):
        run(*git, *step)
    return f"git+file://{folder}"


@pytest.mark.timeout(600)
@pytest.mark.parametrize("source", [pytest.param(wheel, marks=pytest.mark.long), git_url])
def test_the_drills_and_the_demo_run(tmp_path, source):
    venv, home, scratch = tmp_path / "venv", tmp_path / "home", tmp_path / "scratch"
    home.mkdir()
    scratch.mkdir()
    run(sys.executable, "-m", "venv", "--without-pip", venv)
    pip = [sys.executable, "-m", "pip", "--python", venv / "bin/python"]
    if source is wheel:
        run(*pip, "install", "--no-compile", wheel(tmp_path / "source"))
    else:
        # The wheel's run shows that the dependencies are declared. This one borrows them, and not the checkout.
        next(venv.glob("lib/*/site-packages")).joinpath("borrowed.pth").write_text(sysconfig.get_path("purelib"))
        run(*pip, "install", "--no-deps", "--ignore-installed", git_url(tmp_path / "source"))
    shutil.rmtree(tmp_path / "source")
    elsewhere = {"cwd": home, "env": {**os.environ, "HOME": str(home), "TMPDIR": str(scratch)}}

    assert run(venv / "bin/python", "-c", "import hub; print(hub.__file__)", **elsewhere).startswith(str(venv))
    shipped = next(venv.glob("lib/*/site-packages/hub/drill/drills"))
    assert {file.name for file in shipped.iterdir()} == {file.name for file in SHIPPED.iterdir()}
    assert run(venv / "bin/hotzone", "drill", "house-fire", "high-rise", **elsewhere).count("passed") == 2

    demo = Program([venv / "bin/hotzone", "demo"], tmp_path / "demo.out", **elsewhere)
    try:
        link = demo.says(r"http://127\.0\.0\.1:\d+/\?token=\w+")[0]
        with httpx.Client(base_url=link.split("?")[0], follow_redirects=True, trust_env=False) as browser:
            assert "Hotzone" in browser.get(link).text
            wait_for(lambda: "103" in browser.get("/api/v1/summary").json()["inside"], "Engine 1 to go in")
        assert demo.stop() == 0
    finally:
        demo.kill()
    assert demo.output.startswith("DRILL.")
    assert [*home.iterdir(), *scratch.iterdir()] == []
