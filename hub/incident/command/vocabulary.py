"""The names of things in the command system."""

from typing import Literal

from hub.incident.policy import Policy

COMMAND = "Command"
OPERATIONS = "Operations"
RIT = "RIT"
RIT_DEPLOYED = "RIT deployed"
STAGING = "Staging"
REHAB = "Rehab"
# Assignments that are no part of the tree.
STANDBY = (RIT, RIT_DEPLOYED, STAGING, REHAB)
# Someone inside has only been sent to these, and is not there.
ORDERS = (STAGING, REHAB)

Mode = Literal["investigating", "fast_attack", "stationary"]
Status = Literal["en_route", "available", "assigned", "in_transition", "out_of_service", "released"]
UnitKind = Literal["branch", "division", "group", "strike_team", "task_force"]
# A unit reports only to one of a higher tier.
TIER: dict[UnitKind, int] = {"branch": 1, "division": 2, "group": 2, "strike_team": 3, "task_force": 3}

POSITIONS = {
    "safety": "Safety Officer",
    "liaison": "Liaison Officer",
    "public_information": "Public Information Officer",
    "operations": "Operations Chief",
    "planning": "Planning Chief",
    "logistics": "Logistics Chief",
    "finance": "Finance Chief",
    "accountability": "Accountability Officer",
    "staging": "Staging Officer",
    "rehab": "Rehab Officer",
    "water_supply": "Water Supply Officer",
    "aide": "Aide",
    "support": "Support Officer",
    "senior_advisor": "Senior Advisor",
}


def kind_of(name: str) -> UnitKind:
    """For a unit that came into being by having a company assigned to it."""
    kinds: tuple[UnitKind, ...] = ("branch", "group", "strike_team", "task_force")
    return next((kind for kind in kinds if kind.replace("_", " ") in name.casefold()), "division")


def usual_names(policy: Policy) -> dict[str, list[str]]:
    """Offered, never required."""
    word = policy.division_word
    lettered = policy.sides == "letters"
    return {
        # With numbered sides, Division 3 would be both the rear and the third floor.
        "sides": [f"{word} {side}" for side in "ABCD"] if lettered else [f"Side {side}" for side in "1234"],
        "floors": ["Basement", *(f"{word} {floor}" for floor in "1234"), "Roof"],
        "exposures": [f"Exposure {side}" for side in ("ABCD" if lettered else "1234")],
        "places": list(policy.places),
        "functions": list(policy.functions),
        "tasks": list(policy.tasks),
        "standby": [RIT, STAGING, REHAB],
    }
