"""An invented fire with two maydays, each named after the call, and an abandon order with seven missing."""

from contextlib import closing
from dataclasses import replace

from hub.incident.policy import Policy
from tests.support.fire import ROSTER, C, Fire

POLICY = Policy(department="Alder Creek Fire Department", agency="Alder Creek FD", neris_id="FD12345678")
AIDED = replace(
    ROSTER,
    members=tuple(replace(one, agency="Birch Hill VFD") if one.company == "Truck 1" else one for one in ROSTER.members),
)


def at(fire, minutes, seconds=0):
    fire.wait(minutes * 60 + seconds - fire.now / 1000)


def play(folder):
    with closing(Fire(folder, roster=AIDED, policy=POLICY)) as fire:
        fire.enter("Engine 1")
        fire.order("establish_command", name="Chestnut", commander="901", address="12 Chestnut St", number="27-00412")
        fire.order("assign", company="Engine 1", to="Division 1", task="Fire attack")
        fire.order("set_status", company="Truck 1", status="en_route")
        fire.order("set_status", company="Engine 9", status="en_route")
        at(fire, 0, 20)
        fire.order("assign", company="Truck 1", to="Staging")
        fire.order("assign", company="Rescue 1", to="RIT")
        fire.order("fill_position", position="safety", member="102")
        fire.enter("Engine 2", at=C)
        fire.order("assign", company="Engine 2", to="Division 2")
        at(fire, 0, 40)
        fire.enter("Truck 1")
        fire.order("assign", company="Truck 1", to="Roof")
        fire.order("benchmark", benchmark="water_on_fire")
        at(fire, 1)
        fire.order("mayday")
        at(fire, 1, 10)
        fire.order("describe_mayday", member="unknown-1", who="103", what="Floor gave way", location="Basement")
        fire.order("mayday_step", member="103", step="acknowledged")
        fire.order("deploy_rit", company="Rescue 1", mayday="103")
        at(fire, 2)
        fire.leave("103", "401", "402", "403", "404")
        fire.order("clear_mayday", member="103", outcome="rescued_by_rit")
        fire.order("assign", company="Rescue 1", to="RIT")
        at(fire, 2, 20)
        fire.order("sudden_hazard", what="Roof sagging")
        fire.order("evacuate", kind="abandon")
        at(fire, 2, 40)
        fire.leave("104", "Engine 1")
        fire.order("mark_out", member="101")
        at(fire, 4)
        fire.order("mayday")
        at(fire, 4, 20)
        fire.leave("301", "302", "303", "304")
        at(fire, 4, 30)
        fire.order("describe_mayday", member="unknown-2", who="203", what="Lost, low on air")
        fire.order("found", member="204")
        at(fire, 5)
        fire.leave("203", "204", at=C)
        fire.order("mark_out", member="201")
        fire.order("clear_mayday", member="203", outcome="self_evacuated")
        at(fire, 5, 20)
        fire.order("answer_par", members=["102", "202", "901", "101", "103", "401", "402", "403", "404"])
        at(fire, 6)
        fire.order("benchmark", benchmark="under_control")
        fire.order("release", company="Truck 1")
        at(fire, 6, 30)
        fire.order("terminate", note="Two members taken to the hospital.")
        fire.order("note", incident=1, text="Nadar's helmet was kept for the investigator.")
