from hub.incident.command.alarms import status

CALL = {"address": "12 Elm St", "number": "26-41"}


def test_confirming_opens_the_incident_and_puts_nobody_on_scene(fire):
    fire.order("confirm_dispatch", **CALL, due=["engine 1", "Oakton 9"])
    fire.restart()
    incident = fire.hub.incident
    assert (fire["open"], incident.command.details, set(incident.scene.present)) == (True, CALL, set())
    assert incident.organization.statuses == {"Engine 1": "en_route", "Oakton 9": "en_route"}
    assert fire["sounding"] == []
    fire.enter("Engine 1")
    assert status(fire.hub.incident, "Engine 1") == "assigned"


def test_a_canceled_call_leaves_nothing_for_the_next_fire(fire):
    fire.order("confirm_dispatch", **CALL, due=["Engine 1"])
    fire.order("terminate")
    fire.enter("201")
    assert (fire.hub.incident.command.details, fire.hub.incident.organization.statuses) == ({}, {})


def test_a_second_alarm_adds_companies_and_leaves_those_on_scene_alone(fire):
    fire.order("establish_command", name="Elm", commander="901", **CALL)
    fire.order("check_in", company="Engine 1")
    fire.order("set_status", company="Engine 1", status="out_of_service")
    fire.order("confirm_dispatch", number="26-41", due=["Engine 1", "Truck 1"])
    assert fire.hub.incident.organization.statuses == {"Engine 1": "out_of_service", "Truck 1": "en_route"}
    assert fire.hub.incident.command.details == CALL


def test_another_calls_text_is_refused_until_the_number_is_corrected(fire):
    fire.order("establish_command", name="Elm", commander="901", **CALL)
    assert "another call" in fire.refusal("confirm_dispatch", address="9 Oak St", number="26-42", due=["Truck 1"])
    fire.order("describe_command", number="26-42")
    fire.order("confirm_dispatch", number="26-42", due=["Truck 1"])


def test_confirming_nothing_opens_nothing(fire):
    assert "no address" in fire.refusal("confirm_dispatch", due=[" "])
