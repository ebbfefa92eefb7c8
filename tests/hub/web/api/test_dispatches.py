import pytest

from hub.views.dispatch import suggest
from hub.web.api.dispatches import Dispatches
from tests.support.programs import hotzone

POST, WAITING = "/api/v1/dispatch", "/board/dispatches"
TEXT = "CALL: CHEST PAIN\nADDR: 9 Oak St\nID: 26-42\nUNIT: TRK-1, Q5"


def test_a_posted_text_waits_for_the_officer_and_does_not_touch_the_fire(site):
    before = site.summary()
    answer = site.api.post(POST, json={"text": TEXT}).json()
    assert answer["units"] == [{"written": "TRK-1", "company": "Truck 1"}, {"written": "Q5", "company": None}]
    assert (answer["address"], answer["number"]) == ("9 Oak St", "26-42")
    assert site.api.post(POST, content=TEXT, headers={"Content-Type": "text/plain"}).json() == answer
    assert site.summary() == before
    assert [one["id"] for one in site.api.get(WAITING).json()] == [answer["id"]]
    site.api.post(f"{WAITING}/dismiss", json={"id": answer["id"]}).raise_for_status()
    site.api.post(POST, json={"text": TEXT})
    assert site.api.get(WAITING).json() == []


def test_a_text_in_windows_1252_keeps_its_accents(site):
    sent = {"content": "ADDR: 3 Peña Blvd".encode("cp1252"), "headers": {"Content-Type": "text/plain"}}
    answer = site.api.post(POST, **sent).json()
    site.api.post(f"{WAITING}/dismiss", json={"id": answer["id"]})
    assert answer["address"] == "3 Peña Blvd"


def test_a_viewer_can_neither_post_nor_read_one(site):
    viewer = {"Authorization": f"Bearer {hotzone('token', '--viewer', '--data', site.data).strip()}"}
    assert site.api.post(POST, json={"text": TEXT}, headers=viewer).status_code == 403
    assert site.api.get(WAITING, headers=viewer).status_code == 403


@pytest.mark.parametrize("text", ["", "x" * 4001], ids=["empty", "long"])
def test_a_text_of_the_wrong_length_is_refused(site, text):
    for sent in ({"json": {"text": text}}, {"content": text, "headers": {"Content-Type": "text/plain"}}):
        response = site.api.post(POST, **sent)
        assert (response.status_code, response.json()["error"][:6]) == (422, "text: ")


def test_only_the_newest_are_held_and_only_for_an_hour():
    now = [0]
    held = Dispatches(lambda: now[0])
    for now[0] in range(25):
        held.add(suggest(f"ID: {now[0]}", []), "CAD")
    assert [int(one["number"]) for one in held.waiting()] == list(range(24, 4, -1))
    now[0] = 3623
    assert [(one["number"], one["age_s"], one["from"]) for one in held.waiting()] == [("24", 3599, "CAD")]
