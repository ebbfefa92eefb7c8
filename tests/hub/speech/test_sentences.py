"""The people are invented."""

import pytest

from hub.incident.people import Person, tag_holder, unknown_rider
from hub.speech.names import called
from hub.speech.sentences import sentences
from hub.speech.text import label
from tests.support.fire import C


def said(fire):
    return sentences(fire.hub.incident, fire.hub.clock.now())


def lose(fire, *who):
    fire.enter(*who)
    fire.order("evacuate")
    fire.wait(91)


def test_someone_missing_is_named_until_silenced_again_when_the_silence_ends_and_never_once_found(fire):
    fire.order("check_in", member="103")
    fire.order("assign", company="Engine 1", to="Division 2")
    assert said(fire) == []
    lose(fire, "103")
    assert said(fire) == ["Missing: Nadar, Engine 1, Division 2."]
    fire.order("silence")
    assert said(fire) == []
    fire.wait(61)
    assert said(fire) == ["Missing: Nadar, Engine 1, Division 2."]
    fire.leave("103")
    assert said(fire) == []


def test_a_mayday_comes_first_is_said_once_and_gives_the_callers_own_place(fire):
    lose(fire, "203", "303")
    fire.order("assign", company="Truck 1", to="Division A")
    fire.order("mayday", member="303")
    assert said(fire) == ["Mayday: Barr, Truck 1, Division Alpha.", "Missing: Sato, Engine 2, place unknown."]
    fire.order("check_in", member="204")
    fire.order("describe_mayday", member="303", location="in a closet, B/C corner")
    assert said(fire)[0] == "Mayday: Jordan Barr, Truck 1, in a closet, Bravo Charlie corner."


def test_a_new_mayday_is_said_while_the_others_are_silenced(fire):
    lose(fire, "103")
    fire.order("silence")
    fire.order("mayday")
    assert said(fire) == ["Mayday: Unknown caller 1, place unknown."]


def test_a_kiosks_button_is_not_given_as_the_callers_place(fire):
    fire.kiosks[C].declare_mayday()
    fire.wait(1)
    assert said(fire) == ["Mayday: Unknown caller 1, reported at Side Charlie."]


def test_many_are_summed_up_with_the_newest_maydays_first(fire):
    fire.enter("Truck 1")
    fire.order("assign", company="Truck 1", to="Roof")
    lose(fire, "Engine 1", "203", "204", "403")
    for caller in ("501", "502", "901", "902"):
        fire.order("mayday", member=caller)
    assert said(fire) == [
        "Mayday: Petrov, Battalion 1, place unknown.",
        "Mayday: Chief Marsh, Battalion 1, place unknown.",
        "Mayday: Joshi, Medic 1, place unknown.",
        "4 maydays in all.",
        "10 missing. 4 from Truck 1, Roof. 3 from Engine 1. 2 from Engine 2. And 1 more.",
    ]


@pytest.mark.parametrize(
    ("name", "rank", "alone", "beside_a_namesake"),
    [
        ("Al Diaz", "Firefighter", "Diaz", "Al Diaz"),
        ("Lt. Al Diaz III", "", "Lieutenant Diaz", "Lieutenant Al Diaz the third"),
        ("DIAZ JR, AL", "CAPT/EMT", "Captain Diaz", "Captain Al Diaz Junior"),
        ("FF Al Diaz, RN", "", "Diaz", "Al Diaz"),
        ("A Diaz (probie)", "Asst Chief", "Chief Diaz", "Chief A. Diaz"),
        ("Al Díaz", "Chief's Aide", "Díaz", "Al Díaz"),
        ("Ana de la Cruz", "", "de la Cruz", "de la Cruz"),
        ("Al St. John", "", "Saint John", "Saint John"),
        ("Engine 9 #2", "", "Engine 9 number 2", "Engine 9 number 2"),
        ("???", "", "number 7", "number 7"),
    ],
)
def test_ranks_and_suffixes_are_words_and_namesakes_are_told_apart(name, rank, alone, beside_a_namesake):
    person = Person("7", name, rank)
    assert called(person, [person]) == alone
    assert called(person, [person, Person("8", "Bo Diaz")]) == beside_a_namesake


def test_two_of_one_name_in_one_company_are_told_apart_by_id():
    one, two = (Person(number, "Al Diaz", company="Engine 1") for number in "78")
    assert [called(person, [one, two]) for person in (one, two)] == ["Al Diaz number 7", "Al Diaz number 8"]


def test_those_with_no_name_are_said_as_what_is_known():
    assert called(tag_holder("04A3C6BE0F"), []) == "Unknown tag Bravo Echo 0 Foxtrot"
    assert called(unknown_rider(9, "Engine 1"), []) == "Unknown rider, Engine 1"


@pytest.mark.parametrize(
    ("typed", "spoken"),
    [
        ("Side A", "Side Alpha"),
        ("side a, by the stairs", "side Alpha, by the stairs"),
        ("Exposure D2", "Exposure Delta 2"),
        ("A side porch", "Alpha side porch"),
        ("A CLOSET ON FLOOR 2", "A CLOSET ON FLOOR 2"),
        ("AB corner", "Alpha Bravo corner"),
        ("Basement & Stairs", "Basement and Stairs"),
    ],
)
def test_a_sides_letter_is_said_as_on_the_radio(typed, spoken):
    assert label(typed) == spoken
