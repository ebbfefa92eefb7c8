"""Who is in command, and who answers for whom."""

import pytest

from hub.incident.command.alarms import status
from hub.incident.policy import Policy
from hub.views import board as views
from hub.views import command as command_views
from tests.support.fire import ENGINE_1_INSIDE, C


@pytest.fixture
def post(fire):
    fire.order("establish_command", name="Chestnut", commander="101", report="Smoke showing")
    fire.order("check_in", company="Battalion 1")
    fire.enter("Engine 1")
    fire.order("organise", name="Fire Branch")
    fire.order("organise", name="Division 2", under="Fire Branch")
    fire.order("assign", company="Engine 1", to="division 2", task="Fire attack")
    return lambda: command_views.command_post(fire.hub)


def commanders(post):
    return [one["id"] for one in post()["commanders"]]


def test_command_passes_only_when_both_confirm_and_its_name_stays(fire, post):
    fire.order("offer_command", member="901", needs="A second line")
    fire.order("confirm_transfer", member="901")
    fire.order("confirm_transfer", member="901")
    fire.restart()
    assert commanders(post) == ["101"]
    assert dict(post()["transfer"]["briefing"]) == {
        "Conditions": "First report: Smoke showing",
        "Plan": "Strategy: not set",
        "Progress": "Nothing recorded",
        "Safety": "3 inside, 6 on scene; RIT: none; No complete PAR yet",
        "Committed": "Engine 1: Division 2, Fire attack, 3 inside",
        "Available": "Battalion 1",
        "Needs": "A second line",
    }
    fire.order("confirm_transfer", member="101")
    assert (commanders(post), post()["name"], post()["transfer"]) == (["901"], "Chestnut Command", None)


def test_a_commander_in_a_mayday_can_be_relieved_without_confirming(fire, post):
    fire.order("mayday", member="101")
    fire.order("offer_command", member="901")
    fire.order("confirm_transfer", member="901")
    assert commanders(post) == ["901"]


def test_command_does_not_pass_to_someone_who_left_after_the_briefing(fire, post):
    fire.order("offer_command", member="901")
    fire.order("confirm_transfer", member="901")
    fire.order("release", member="901")
    assert fire.refusal("confirm_transfer", member="101") == "Helen Marsh is not on scene."


def test_each_agency_of_a_unified_command_hands_over_by_itself(fire, post):
    fire.order("add_commander", member="901", agency="County")
    fire.order("offer_command", member="902", replaces="901")
    fire.order("confirm_transfer", member="901")
    fire.order("confirm_transfer", member="902")
    assert [(one["id"], one["agency"]) for one in post()["commanders"]] == [("101", None), ("902", "County")]


@pytest.mark.parametrize(
    ("command", "fields", "reason"),
    [
        ("establish_command", {"name": "Elm", "commander": "901"}, "name never changes"),
        ("offer_command", {"member": "201"}, "Luis Muñoz is not on scene"),
        ("offer_command", {"member": "101"}, "already in command"),
        ("confirm_transfer", {"member": "101"}, "No transfer"),
        ("remove_commander", {"member": "101"}, "only commander"),
        ("fill_position", {"position": "safety", "member": "201"}, "not on scene"),
        ("organise", {"name": "Fire Branch", "under": "Division 2"}, "loop"),
        ("organise", {"name": "Division 2", "under": "Division 2"}, "loop"),
        ("organise", {"name": "Roof", "under": "Division 2"}, "Roof, a division, cannot report to Division 2"),
        ("organise", {"name": "Fire Branch", "kind": "task_force"}, "cannot report to Fire Branch, a task force"),
        ("organise", {"name": "Roof", "under": "Nowhere"}, "Nothing in the organization"),
        ("organise", {"name": "staging"}, "its own place"),
        ("dissolve", {"name": "Division 2"}, "still answers for Engine 1"),
        ("assign", {"company": "Engine 1", "to": "RIT deployed"}, "Deploy the RIT"),
        ("assign", {"company": "Engine 1", "to": "RIT"}, "Still inside"),
        ("split", {"company": "Engine 1", "members": ["901"]}, "Not with Engine 1: Helen Marsh"),
        ("split", {"company": "Battalion 1", "members": ["901", "902"]}, "leave nobody"),
        ("rejoin", {"team": "Engine 1"}, "not a team"),
        ("form_company", {"company": "engine 2", "members": ["902"]}, "already a company"),
        ("set_status", {"company": "Engine 1", "status": "out_of_service"}, "Still inside"),
        ("set_status", {"company": "Engine 1", "status": "en_route"}, "already on scene"),
        ("release", {"company": "Engine 1"}, "Still inside: Dana Whitlock, Priya Nadar, Tom O'Keefe"),
        ("start_rehab", {"member": "103"}, "Still inside"),
        ("clear_rehab", {"member": "102"}, "not in rehab"),
        ("meet_objective", {"objective": 1}, "No objective"),
    ],
)
def test_an_impossible_order_is_refused_with_its_reason_and_changes_nothing(fire, post, command, fields, reason):
    before = post()
    assert reason in fire.refusal(command, **fields)
    assert post() == before


def test_the_span_of_command_counts_units_and_unassigned_companies_until_operations_takes_them(fire, post):
    fire.order("fill_position", position="aide", member="902")
    for number in range(6):
        fire.order("add_company", company=f"Aid {number}", heads=2)
    assert fire["alarms"] == []
    fire.order("add_company", company="Aid 6", heads=2)
    assert fire["alarms"] == ["span_of_control:Command"]
    fire.order("fill_position", position="operations", member="901")
    assert fire["alarms"] == ["span_of_control:Operations"]
    fire.order("assign", company="Aid 0", to="Staging")
    assert fire["alarms"] == []


def test_without_command_there_are_no_prompts(fire):
    for number in range(9):
        fire.order("add_company", company=f"Aid {number}", heads=2)
    fire.wait(11 * 60)
    assert fire["alarms"] == []


def test_a_par_of_one_branch_follows_the_tree_and_moves_nobodys_clock(fire, post):
    fire.order("organise", name="Fire Branch", supervisor="901")
    due = fire.hub.incident.roll_calls.par_due().at
    fire.order("start_par", unit="Fire Branch")
    fire.order("assign", company="Engine 1", to="Roof")
    fire.order("assign", company="Medic 1", to="Division 2")
    assert fire["unaccounted"] == ["101", "102", "103", "104", "501", "502", "901"]
    assert views.member(fire.hub.incident, "902")["par"] is None
    fire.order("answer_par", members=fire["unaccounted"])
    fire.wait(2)
    assert (fire["par"], fire.hub.incident.roll_calls.par_due().at) == ("complete", due)


def test_a_par_of_the_hot_zone_takes_in_late_entries_and_anyone_missing(fire, post):
    fire.cut.add(C)
    fire.enter("201", at=C)
    fire.order("start_par", hot_zone=True)
    fire.order("report_missing", member="902")
    fire.restore(C)
    fire.wait(1)
    assert fire["unaccounted"] == [*ENGINE_1_INSIDE, "201", "902"]


def test_a_partial_par_cannot_replace_one_of_everyone(fire, post):
    fire.order("start_par")
    assert "covers them" in fire.refusal("start_par", hot_zone=True)


def test_going_defensive_shows_transition_until_a_later_par_of_everyone_is_complete(fire, post):
    def call(change_strategy=False, **scope):
        fire.order("start_par", **scope)
        if change_strategy:
            fire.order("set_strategy", strategy="defensive")
        fire.order("answer_par", members=fire["unaccounted"])
        fire.wait(2)
        return fire.hub.incident.strategy_in_force

    assert [call(change_strategy=True), call(hot_zone=True), call()] == ["transition", "transition", "defensive"]


def test_a_team_works_apart_but_still_goes_in_on_its_companys_passport(fire):
    fire.order("check_in", company="Truck 1")
    fire.order("split", company="Truck 1", members=["303", "304"])
    fire.enter("Truck 1")
    fire.wait(60)
    fire.leave("Truck 1", "301", "302")
    fire.wait(60)
    assert (fire["inside"], fire["alarms"]) == (["303", "304"], ["left_behind:303", "left_behind:304"])
    fire.leave("303")
    fire.order("rejoin", team="Truck 1 Team B")
    assert views.member(fire.hub.incident, "304")["company"] == "Truck 1"


def test_deploying_a_team_puts_only_that_team_inside(fire):
    fire.order("check_in", company="Rescue 1")
    fire.order("split", company="Rescue 1", members=["403", "404"])
    fire.order("move", member="501", company="Rescue 1 Team B")
    fire.order("deploy_rit", company="Rescue 1")
    assert fire["inside"] == ["401", "402"]


def test_a_made_up_company_is_a_crew(fire):
    fire.enter("101", "201")
    fire.order("form_company", company="Crew 9", members=["101", "201"])
    fire.wait(40)
    assert fire["alarms"] == ["two_out"]


def test_status_follows_a_company_from_en_route_to_released(fire, post):
    seen = []
    for step in (
        lambda: fire.order("set_status", company="Truck 1", status="en_route"),
        lambda: fire.order("assign", company="Truck 1", to="Staging"),
        lambda: fire.order("assign", company="Truck 1", to="Roof"),
        lambda: fire.order("set_status", company="Truck 1", status="in_transition"),
        lambda: fire.order("set_status", company="Truck 1", status="out_of_service"),
        lambda: fire.order("release", company="Truck 1"),
        lambda: fire.enter("301"),
    ):
        step()
        seen.append(status(fire.hub.incident, "Truck 1"))
    assert seen == ["en_route", "available", "assigned", "in_transition", "out_of_service", "released", "assigned"]
    (stay,) = post()["staging"]["log"]
    assert (stay["text"], stay["done_at"] - stay["at"], "Roof" in post()["units"]) == ("Truck 1", 20, False)


def test_the_released_leave_later_roll_calls_and_any_tap_brings_them_back(fire):
    fire.order("check_in", company="Truck 1")
    fire.cut.add(C)
    fire.enter("302", at=C)
    fire.order("release", company="Truck 1")
    fire.order("start_par")
    assert fire["unaccounted"] == []
    fire.restore(C)
    fire.wait(1)
    assert (fire["inside"], fire["unaccounted"]) == (["302"], ["302"])
    fire.leave("301")
    assert sorted(fire.hub.incident.scene.present) == ["301", "302"]


def test_releasing_is_no_way_to_answer_a_roll_call(fire):
    fire.order("check_in", company="Medic 1")
    fire.order("evacuate")
    assert "has not answered" in fire.refusal("release", company="Medic 1")


def test_the_progress_call_comes_on_each_round_ten_minutes(fire, post):
    fire.wait(12 * 60)
    fire.order("report_progress")
    fire.wait(7 * 60 + 55)
    assert "progress_due" not in fire["alarms"]
    fire.wait(10)
    assert views.alarm(fire.hub.incident, "progress_due")["title"] == "20 minutes into the incident"


def test_a_rescue_exception_quiets_two_out_for_five_minutes(fire):
    fire.enter("101", "103")
    fire.order("rescue_exception", reason="Child on the second floor")
    fire.wait(299)
    assert "two_out" not in fire["alarms"]
    fire.wait(2)
    assert "two_out" in fire["alarms"]


def test_the_policy_picks_the_words(fire):
    fire.policy = Policy(division_word="Sector", sides="numbers")
    fire.restart()
    names = command_views.command_post(fire.hub)["usual_names"]
    assert (names["sides"][0], names["floors"][1]) == ("Side 1", "Sector 1")


def test_termination_leaves_a_summary(fire, post):
    fire.order("report_missing", member="103")
    fire.wait(120)
    fire.leave(*ENGINE_1_INSIDE)
    fire.order("terminate")
    summary = dict(post()["summary"])
    assert summary["Incident"] == "Chestnut Command; 2 min"
    assert (summary["People"], summary["Emergencies"]) == ("6 on scene, of whom 3 went inside", "Missing: Priya Nadar")


def test_a_benchmark_pressed_by_mistake_can_be_undone(fire, post):
    fire.order("undo", position=fire.order("benchmark", benchmark="under_control"))
    assert (fire.hub.incident.plan.benchmarks, fire["alarms"]) == ({}, [])


def test_so_can_a_step_of_the_mayday_checklist_and_the_mayday_goes_on(fire, post):
    fire.order("mayday", member="103")
    fire.order("mayday_step", member="103", step="acknowledged")
    fire.order("undo", position=fire.order("mayday_step", member="103", step="ems_called"))
    assert list(views.maydays(fire.hub.incident)["103"]["steps"]) == ["acknowledged"]
    assert (fire["siren"], fire["alarms"]) == (True, ["mayday:103"])


def test_a_supervisor_stays_through_other_changes_until_the_post_is_left_vacant(fire, post):
    fire.order("organise", name="Division 2", supervisor="901")
    fire.order("organise", name="Division 2", under="Command")
    assert post()["units"]["Division 2"]["supervisor"]["id"] == "901"
    fire.order("start_par", unit="Division 2")
    fire.order("organise", name="Division 2", vacant=True)
    assert post()["units"]["Division 2"]["supervisor"] is None
    assert "901" in fire["unaccounted"]


def test_those_sent_to_rehab_answer_for_their_division_until_they_are_out(fire, post):
    fire.order("assign", company="Medic 1", to="Division 2")
    fire.order("assign", company="Engine 1", to="Rehab")
    fire.order("start_par", unit="Fire Branch")
    assert fire["unaccounted"] == [*ENGINE_1_INSIDE, "501", "502"]
    assert "Engine 1: leaving Division 2 for Rehab, 3 inside" in dict(post()["briefing"])["Committed"]


def test_a_company_rejoined_by_a_team_that_is_inside_takes_its_place(fire):
    fire.order("check_in", company="Truck 1")
    fire.order("assign", company="Truck 1", to="Staging")
    fire.order("split", company="Truck 1", members=["303", "304"])
    fire.order("assign", company="Truck 1 Team B", to="Basement")
    fire.enter("303", "304")
    fire.order("rejoin", team="Truck 1 Team B")
    assert fire.hub.incident.organization.assignments == {"Truck 1": "Basement"}


def test_undoing_an_assignment_redraws_a_member_who_has_since_left_that_crew(fire):
    fire.enter("Engine 1")
    assigned = fire.order("assign", company="Engine 1", to="Division 2")
    fire.wait(5)
    fire.order("move", member="103", company="Truck 1")
    incident, redrawn = fire.hub.incident, fire.hub.filing.watch.changed_members
    assert incident.place_of(incident.scene.members["103"]) == "Division 2"
    redrawn.clear()
    fire.order("undo", position=assigned)
    assert incident.place_of(incident.scene.members["103"]) is None
    assert "103" in redrawn
