import json
import re
import tomllib
from dataclasses import asdict

import pytest

from hub.incident.policy import Policy
from hub.store.policy_file import PolicyError, load_policy


def test_the_commented_file_shows_every_setting_at_its_default(tmp_path):
    assert load_policy(tmp_path) == load_policy(tmp_path) == Policy()
    file = tmp_path / "policy.toml"
    file.write_text(re.sub(r"(?m)^# ([\w.]+ = )", r"\1", file.read_text()))
    assert tomllib.loads(file.read_text()) | {"worksheets": {}} == json.loads(json.dumps(asdict(Policy())))
    assert asdict(load_policy(tmp_path)) == asdict(Policy())


@pytest.mark.parametrize(
    ("setting", "named"),
    [
        ('par_at_benchmarks = ["lunch"]', "par_at_benchmarks: lunch is not one of primary_search"),
        ('benchmarks.primary = "All clear"', "benchmarks: primary is not one of"),
        ('benchmarks.utilities = "Fire under control"', 'benchmarks: "Fire under control" is blank, or the same'),
        ('mayday_steps.rit_sent = " "', 'mayday_steps: " " is blank'),
        ('more_benchmarks = ["water on the fire"]', 'more_benchmarks: "water on the fire" is blank, or the same'),
        ('more_mayday_steps = ["rit_sent"]', 'more_mayday_steps: "rit_sent" is blank, or the same'),
        ('worksheets.house.requests = ["Bus"]', "worksheets.house: a new worksheet needs a title. .* house_fire"),
        ('worksheets.barn.title = "Barn"', "worksheets.barn: lists no positions"),
        ('worksheets.hazmat.title = "high-rise"', "worksheets.hazmat.title: another worksheet is called"),
        ('worksheets.hazmat.request = ["Bus"]', "worksheets.hazmat.request: no such field"),
        ('worksheets.hazmat.requests = "Bus"', r"worksheets.hazmat.requests: must be a list, such as \["),
        ('worksheets.hazmat.requests = ["Bus", "bus"]', 'worksheets.hazmat.requests: "bus" is blank, or the same'),
        ('worksheets.hazmat.benchmarks = ["under_contrl"]', "worksheets.hazmat.benchmarks: under_contrl is not one"),
        ("[worksheets.hazmat]\nrest_s = 600", "worksheets.hazmat.rest_s: no such field. Move rest_s above"),
        ('[worksheets]\ntitle = "Barn"', r"worksheets.title: .*under a heading such as \[worksheets.brush_fire\]"),
        ('tasks = ["Vent", "vent"]', 'tasks: "vent" is blank, or the same as another'),
        ('neris_id = "12345678"', "neris_id: must be FD and eight digits"),
        ("tasks = []", "tasks: must have at least 1$"),
        (f"tasks = {list('ABCDEFG')}", "tasks: must have at most 6, and has 7"),
        ('mayday_steps = ["Call"]', "mayday_steps: must be names with a value each"),
        ('places = ["rehab"]', 'places: "rehab" has its own place'),
        ("places = [Attic]", ".*line 1.*straight quotes"),
        (f'places = ["{"A" * 41}"]', r"places\[0\]: "),
    ],
)
def test_a_bad_word_is_refused_by_name(tmp_path, setting, named):
    (tmp_path / "policy.toml").write_text(setting)
    with pytest.raises(PolicyError, match=f"policy.toml: {named}"):
        load_policy(tmp_path)
