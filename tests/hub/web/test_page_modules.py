"""The pages' modules import one way, as the hub's do."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

STATIC = Path(__file__).parents[3] / "hub" / "web" / "static"
IMPORTS = {
    module: {(module.parent / path).resolve() for path in re.findall(r'"(\.\.?/[^"]+\.js)"', module.read_text())}
    for module in STATIC.resolve().rglob("*.js")
}


def test_no_modules_import_each_other_in_a_circle():
    assert set(TopologicalSorter(IMPORTS).static_order()) == set(IMPORTS)


def test_no_page_imports_another_except_that_the_replay_draws_the_board():
    def folder(module):
        return module.relative_to(STATIC.resolve()).parts[0]

    crossings = {(folder(module), folder(other)) for module, others in IMPORTS.items() for other in others}
    assert {(page, other) for page, other in crossings if other not in (page, "common")} == {("record", "board")}
