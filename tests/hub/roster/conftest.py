import pytest

from hub.roster.files.importing import Options, plan_import
from hub.roster.model import Roster


@pytest.fixture(scope="session")
def plan():
    def planned(content, roster=None, **options):
        data = content.encode() if isinstance(content, str) else content
        return plan_import(data, "members.csv", roster or Roster(), Options(**options))

    return planned


@pytest.fixture(scope="session")
def imported(plan):
    return lambda content, roster=None, **options: plan(content, roster, **options).apply(roster or Roster())


@pytest.fixture(scope="session")
def faults(plan):
    return lambda *args, **options: [str(fault) for fault in plan(*args, **options).faults]
