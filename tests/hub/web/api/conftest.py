import pytest

from hub.drill.scenario import SHIPPED
from tests.support.programs import Site


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A real hub, with a crew inside, one of them missing, a mayday with no name, vitals, and a kiosk."""
    with Site(tmp_path_factory.mktemp("api"), SHIPPED / "roster.csv") as site:
        site.pair("side-a")
        site.start_hub()
        site.command("establish_command", name="Chestnut", commander="901", address="12 Chestnut St")
        site.command("assign", company="Engine 1", to="Division 2", task="Fire attack")
        site.command("mark_in", member="101")
        site.command("mark_in", member="103")
        site.command("report_missing", member="103")
        site.command("mayday")
        site.command("set_status", company="Engine 2", status="en_route")
        site.command("record_vitals", member="104", pulse=173, note="chest pain")
        yield site
