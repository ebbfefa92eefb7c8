"""The monitor catches a core that has been broken on purpose."""

import pytest

from hub.incident.presence import evidence
from hub.incident.presence.scene import Scene
from hub.incident.presence.standing import Standing
from hub.views import board
from tests.support.fire import ENGINE_1_INSIDE


def after_taking(monkeypatch, kind, damage):
    take = Standing.take

    def broken(standing, one, policy):
        take(standing, one, policy)
        if one.kind is kind:
            damage(standing)

    monkeypatch.setattr(Standing, "take", broken)


def forget_missing(standing):
    standing.reported = standing._missed = None


def empty(standing):
    standing.entries = ()


@pytest.mark.parametrize(
    ("kind", "cause"),
    [
        (evidence.MOVED, lambda fire: fire.order("move", member="103", company="Truck 1")),
        (evidence.ANSWERED, lambda fire: fire.order("answer_par", members=["103"])),
        (evidence.PASSPORT_OUT, lambda fire: fire.leave("Engine 1")),
    ],
)
def test_whoever_it_takes_out_is_named_and_holds_every_roll_call(fire, monkeypatch, kind, cause):
    fire.enter("103")
    fire.wait(10)
    fire.order("evacuate")
    after_taking(monkeypatch, kind, empty)
    cause(fire)
    assert "hub_fault" in fire["sounding"]
    assert "lost track of Priya Nadar" in board.alarm(fire.hub.incident, "hub_fault")["advice"]
    fire.leave_later("103")
    fire.order("answer_par", members=["103"])
    fire.restart()
    fire.wait(3)
    assert (fire["evacuation"], fire["unaccounted"]) == ("open", ["103"])
    assert "Priya Nadar" in fire.refusal("terminate")
    fire.order("mark_out", member="103")
    fire.wait(3)
    assert (fire["evacuation"], "hub_fault" in fire["alarms"]) == ("all_accounted", False)


def test_a_core_that_counts_nobody_at_all_cannot_complete_a_roll_call(fire, monkeypatch):
    fire.enter("Engine 1")
    monkeypatch.setattr(Scene, "_count", lambda *_: None)
    fire.order("evacuate")
    fire.wait(3)
    assert (fire["inside"], fire["evacuation"], fire["unaccounted"]) == ([], "open", ENGINE_1_INSIDE)


def test_clearing_someone_missing_is_caught_though_they_stay_inside(fire, monkeypatch):
    fire.enter("103")
    fire.order("report_missing", member="103")
    after_taking(monkeypatch, evidence.MOVED, forget_missing)
    fire.order("move", member="103", company="Truck 1")
    assert (fire["missing"], fire["siren"], "hub_fault" in fire["alarms"]) == (["103"], True, True)


@pytest.mark.parametrize("mistake", [{"command": "move", "company": "Truck 1"}, {"command": "mark_in"}])
def test_an_undo_that_takes_out_someone_else_is_caught(fire, monkeypatch, mistake):
    fire.enter("103")
    position = fire.order(member="203", **mistake)
    withdraw = Scene.withdraw

    def broken(scene, *given):
        withdraw(scene, *given)
        scene.members["103"].forget(list(scene.members["103"].history))
        scene.touch(["103"])

    monkeypatch.setattr(Scene, "withdraw", broken)
    fire.order("undo", position=position)
    assert ("103" in fire["inside"], "hub_fault" in fire["alarms"]) == (True, True)
