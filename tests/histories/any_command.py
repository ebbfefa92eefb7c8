"""Any command at all, with fields that the incident may well accept."""

import dataclasses

from hub.incident.subjects import COMMANDS
from tests.histories.ground import SPARE
from tests.support.fire import RADIOS, A, C

COMPANIES = ["Engine 1", "Rescue 1", "Medic 1"]
_UNITS = ["Division 1", "Fire Branch", "RIT", "Staging", "Rehab"]
# These decide who rides with whom, and so are dealt far more often than the rest.
PAPERWORK = [
    *["move", "strike"] * 3,
    *["split", "name_tag", "deploy_rit", "mark_out"] * 2,
    *(
        "add_person",
        "add_company",
        "form_company",
        "rejoin",
        "release",
        "check_in",
        "mark_in",
        "answer_par",
        "check_air",
    ),
]
_FIXED = {
    **dict.fromkeys(["to", "under", "unit"], _UNITS),
    **dict.fromkeys(["heads", "companies", "pulse"], (2,)),
    **dict.fromkeys(["inside", "hot_zone"], (True, False)),
    "air_psi": [1500, 3000],
    "name": ["Pat", *_UNITS[:2]],
    "kiosk": [A, C],
    "radio": [*RADIOS.values(), "9999"],
    "strategy": ["offensive", "defensive"],
    "status": ["en_route", "available", "out_of_service"],
    "mode": ["fast_attack"],
    "kind": ["withdraw", "branch"],
    "benchmark": ["under_control", "primary_search"],
    "division": _UNITS,
    "outline": ["box", "u"],
    "marks": [[{"kind": "fire", "x": 3, "y": 2}, {"kind": "entry", "x": 3, "y": 4, "kiosk": A}]],
    "worksheet": ["house_fire", "multi_casualty"],
    **dict.fromkeys(["put_away", "arrived"], (True, False)),
    **dict.fromkeys(["red", "yellow", "green", "black"], (0, 3)),
    **dict.fromkeys(["red_transported", "yellow_transported", "green_transported"], (0, 1)),
    "step": ["rit_sent"],
    "wall": [1_900_000_000_000],
}


def fields_for(name, incident, dice):
    scene = incident.scene
    people = [*sorted(scene.present), *incident.maydays, "103", "203", "403"]
    company = dice.choice([*COMPANIES, *sorted(scene.companies)])
    crew = sorted(scene.crews[company]) or people
    choices = _FIXED | {
        **dict.fromkeys(["member", "commander", "supervisor", "who", "replaces", "mayday"], people),
        "replaced_by": [*people[-3:], "unknown"],
        "company": [f"Aid {len(scene.companies)}"] if name in ("form_company", "add_company") else [company],
        "team": [*incident.organization.teams] if name == "rejoin" and incident.organization.teams else ["Team 2"],
        "members": [dice.sample(crew, min(len(crew), dice.randint(1, 3)))],
        "tag": [SPARE, *(one for one in people if one.startswith(("unknown-rider-", "tag:")))],
        "objective": [*incident.plan.objectives, 0],
        "position": [*incident.undoable][-5:] or [0] if name == "undo" else ["aide"],
    }
    if name in ("found", "clear_mayday", "describe_mayday", "mayday_step"):
        choices["member"] = sorted(incident.missing if name == "found" else incident.maydays) or people
    if name == "confirm_transfer" and incident.command.transfer:
        choices["member"] = [incident.command.transfer.offer.incoming.id, incident.command.transfer.offer.outgoing.id]
    wanted = {
        "name_tag": [["member"], ["name"], ["name", "company"], ["company"], ["company", "heads"]],
        "undo": [["position"]],
        "mark_out": [["member"], ["members"]],
        "record_vitals": [["pulse"]],
        **dict.fromkeys(["check_in", "release", "start_rehab"], (["member"], ["company"])),
    }
    optional = dice.choice(wanted[name]) if name in wanted else None
    return {
        field.name: dice.choice(choices.get(field.name, ["words"]))
        for field in dataclasses.fields(COMMANDS[name])[2:]
        if field.default is dataclasses.MISSING or (field.name in optional if optional else dice.random() < 0.4)
    }
