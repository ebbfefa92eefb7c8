"""Makes this version's folder, for later ones to open: `python -m tests.releases.keep`. The people are invented."""

import json
import re
import shutil
import tomllib
from contextlib import closing
from dataclasses import fields, replace
from pathlib import Path

from hub.incident.subjects import EVENTS
from hub.store.policy_file import load_policy
from tests.hub.reports.records import as_json, hotzone
from tests.support.fire import WITH_RADIOS, A, Fire

HERE = Path(__file__).parent
VERSION = tomllib.loads((HERE.parents[1] / "pyproject.toml").read_text())["project"]["version"]
POLICY = """par_every_s = 1800
department = "Invented Fire Department"
more_benchmarks = ["Roof checked"]

[worksheets.barn]
title = "Barn fire"
requests = ["Veterinarian"]
"""
DEVICES = """
[[readers]]
type = "rc522"
direction = "in"

[[radios]]
type = "mdc1200"
rate = 24000
device = "default"
"""
_OF_104 = {"shift": "A", "agency": "Invented Fire Department"}
ROSTER = replace(
    WITH_RADIOS, shift="A", members=tuple(replace(m, **_OF_104) if m.id == "104" else m for m in WITH_RADIOS.members)
)


def closed_incident(fire):
    fire.order("confirm_dispatch", address="1 Invented Street", number="26-1", due=["Truck 1"])
    fire.order("establish_command", name="Invented Command", commander="901")
    fire.order("use_worksheet", worksheet="barn")
    fire.order("request", what="Veterinarian")
    fire.order("set_channel", use="Tactical", channel="2")
    fire.order("count_patients", green=1)
    fire.order("set_sketch", outline="box", marks=[{"kind": "entry", "x": 2, "y": 4, "kiosk": A}])
    fire.enter("Engine 1")
    fire.order("assign", company="Engine 1", to="Division 2")
    fire.order("benchmark", benchmark="primary_search", division="Division 2")
    fire.order("move", member="203", company="Engine 1", inside=True)
    fire.order(
        "name_tag", tag=f"unknown-rider-{fire.order('strike', member='104', replaced_by='unknown')}", member="204"
    )
    fire.order("undo", position=fire.order("split", company="Engine 1", members=["203"]))
    fire.order("check_air", members=["101"], air_psi=3000)
    fire.kiosks[A].radio_emergency("0103")
    fire.wait(30)
    fire.order("deploy_rit", company="Rescue 1", mayday="103")
    fire.leave_later("103", "Engine 1")
    fire.order("clear_mayday", member="103", outcome="rescued_by_rit")
    fire.order("mark_out", members=fire["inside"])
    fire.wait(3)
    fire.order("terminate")
    fire.order("note", text="Added afterward.", incident=1)


def open_evacuation(fire):
    fire.wait(120)
    fire.enter("Engine 1")
    fire.order("evacuate")
    fire.leave_later("104")
    fire.order("radio_emergency", radio="00E1")
    fire.wait(35)
    fire.cut.add(A)
    fire.enter("201")


def keep(folder):
    data = folder / "hub"
    data.mkdir(parents=True)
    (data / "policy.toml").write_text(POLICY)
    with closing(Fire(folder, [A], ROSTER, load_policy(data))) as fire:
        closed_incident(fire)
        open_evacuation(fire)
        expected = {"summary": fire.hub.summary(), "unsent_member": "201"}
    pair = ("pair", "--data", data, "--mqtt", "127.0.0.1:1883")
    (folder / f"{A}.toml").write_text(hotzone(*pair, A) + DEVICES)
    (folder / "wall.toml").write_text(hotzone(*pair, "wall", "--read-only"))
    shutil.rmtree(data / "mosquitto")  # A hub writes it afresh.
    expected["token"] = hotzone("token", "--name", "Marsh", "--data", data).split()[0]
    expected["pin"] = hotzone("token", "--name", "Petrov", "--viewer", "--pin", "--data", data).split()[0]
    events, expected["last_hash"] = re.search(r"event (\d+), is (\w+)", hotzone("verify", "--data", data)).groups()
    (folder / "expected.json").write_text(json.dumps(expected | {"events": int(events)}, indent=2) + "\n")
    as_json(folder, "--incident", 1)
    names = (" ".join([name, *(field.name for field in fields(kind))]) for name, kind in sorted(EVENTS.items()))
    (folder / "events.txt").write_text("\n".join(names) + "\n")


if __name__ == "__main__":
    keep(HERE / VERSION)
