"""States of a fire, for the tests and the screenshots. All of the people are invented."""

STRANGER = "tag:1F00FF2280"


def working_fire(fire):
    """Seventeen minutes in, with Haddad left behind and a tag that nobody has named."""
    fire.tap("side-a", "in", "Engine 1")
    for company in ("Battalion 1", "Medic 1"):
        fire.command("check_in", company=company)
    fire.command("set_strategy", strategy="offensive")
    fire.skip(230)
    fire.tap("side-c", "in", "Truck 1")
    fire.skip(205)
    fire.tap("side-a", "in", "Engine 2")
    for company, to in [
        ("Engine 1", "Division 1"),
        ("Engine 2", "Division 1"),
        ("Truck 1", "Division 2"),
        ("Rescue 1", "RIT"),
        ("Medic 1", "Rehab"),
    ]:
        fire.command("assign", company=company, to=to)
    fire.skip(480)
    fire.tap("side-a", "in", STRANGER)
    fire.skip(15)
    fire.tap("side-c", "out", "Truck 1", "301", "302", "303")
    fire.skip(48)


def nine_missing(fire):
    fire.tap("side-a", "in", "Engine 1")
    fire.skip(40)
    fire.tap("side-c", "in", "Truck 1")
    fire.skip(40)
    fire.tap("side-a", "in", "Engine 2")
    for company, to in [("Engine 1", "Division 1"), ("Engine 2", "Basement"), ("Truck 1", "Division 2")]:
        fire.command("assign", company=company, to=to)
    fire.command("assign", company="Rescue 1", to="RIT")
    fire.command("start_par")
    fire.command("answer_par", members=["101", "103", "104"], air_psi=3100, location="First floor")
    fire.command("close_par", reason="Radio needed")
    fire.command("evacuate")
    fire.tap("side-c", "out", "301")
    fire.skip(95)


def many_companies(fire, count, heads, first=1):
    for number in range(first, count + 1):
        company = f"Engine {number + 10}"
        fire.command("add_company", company=company, heads=heads, inside=number % 3 != 0)
        fire.command("assign", company=company, to=f"Division {number // 5 + 1}" if number % 3 else "Staging")


def under_command(fire):
    """The working fire, with a commander, supervisors and tasks."""
    working_fire(fire)
    fire.command("establish_command", name="Chestnut", commander="901", address="12 Chestnut St", mode="stationary")
    for company, to, task in [
        ("Engine 1", "Division 1", "Fire attack"),
        ("Engine 2", "Division 1", "Backup line"),
        ("Truck 1", "Division 2", "Primary search"),
    ]:
        fire.command("assign", company=company, to=to, task=task)
    fire.command("organise", name="Division 1", supervisor="101")
    fire.command("organise", name="Division 2", supervisor="301")
    fire.command("fill_position", position="accountability", member="902")
    fire.command("fill_position", position="safety", member="202")


def with_boards(fire):
    things = [
        ("fire", 4, 1),
        ("exposure", 6, 2),
        ("hydrant", 0, 4),
        ("entry", 2, 4, "side-a"),
        ("entry", 3, 0, "side-c"),
    ]
    marks = [dict(zip(("kind", "x", "y", "kiosk"), one, strict=False)) for one in things]
    fire.command("set_sketch", outline="l_ad", marks=marks)
    fire.command("use_worksheet", worksheet="house_fire")
    fire.command("benchmark", benchmark="360 size-up done")
    fire.command("request", what="Gas company")
    fire.command("set_channel", use="Tactical", channel="Fireground 2")


def largest_organization(fire):
    """Five branches of five divisions of five companies. The branches are not in the order of their divisions."""
    fire.command("establish_command", name="Tower", commander="901")
    fire.command("check_in", member="902")
    fire.command("fill_position", position="operations", member="902")
    for index, branch in enumerate(["West", "South", "North", "East", "Core"]):
        fire.command("organise", name=f"{branch} Branch")
        for floor in range(index * 5 + 1, index * 5 + 6):
            fire.command("organise", name=f"Division {floor}", under=f"{branch} Branch")
            for number in range(floor * 5 + 6, floor * 5 + 11):
                fire.command("add_company", company=f"Engine {number}", heads=2, inside=number % 3 != 0)
                fire.command("assign", company=f"Engine {number}", to=f"Division {floor}")


# Each is a company, its place and its task. With Engine 4 as the RIT, they put 40 inside.
FOURTEEN_CREWS = [
    ("Engine 1", "Division 2", "Fire attack"),
    ("Truck 1", "Division 2", "Primary search"),
    ("Engine 2", "Division 2", "Backup line"),
    ("Engine 3", "Division 3", "Fire attack"),
    ("Engine 5", "Division 1", "Fire attack"),
    ("Truck 2", "Roof", "Ventilation"),
    ("Engine 6", "Division 3", "Backup line"),
    ("Rescue 1", "Division 3", "Primary search"),
    ("Engine 7", "Division 1", "Backup line"),
    ("Truck 3", "Division 3", "Ventilation"),
    ("Engine 8", "Basement", "Primary search"),
    ("Battalion 2", "Division 2", None),
    ("Safety 1", "Division 1", None),
    ("Squad 9", "Division 2", "Overhaul"),
]


def second_alarm(fire, crews=FOURTEEN_CREWS):
    """On the career roster: 40 inside in 14 crews, and 54 on scene."""
    fire.command("check_in", company="Battalion 1")
    fire.command("establish_command", name="Market", commander="2101", mode="stationary")
    fire.command("set_strategy", strategy="offensive")
    fire.command("assign", company="Engine 4", to="RIT")
    fire.command("assign", company="Medic 1", to="Rehab")
    for number, (company, to, task) in enumerate(crews):
        if company in fire.roster.passports:
            fire.tap("side-c" if number % 2 else "side-a", "in", company)
        else:
            fire.command("add_company", company=company, heads=4, inside=True)
        fire.command("assign", company=company, to=to, task=task)
        fire.skip(20)
