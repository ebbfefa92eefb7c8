"""What every view and panel must meet: buttons for gloves, nothing cut off, and no serious axe-core findings."""

from pathlib import Path

import pytest

AXE = Path(__file__).parents[4] / "node_modules/axe-core/axe.min.js"

SERIOUS = """async (within) => (await axe.run(within, { resultTypes: ["violations"] })).violations
  .filter(({ impact }) => impact === "serious" || impact === "critical")
  .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)"""

TOO_SMALL = """(within) => [...document.querySelectorAll(`${within} :is(button, a, input, summary)`)].filter((node) => {
  const { width, height } = node.getBoundingClientRect();
  if (!node.checkVisibility()) return false;
  const main = node.matches("#bar *, .silence, .answers *, .acts *, .actions *, .choice");
  return Math.min(width, height) < (main ? 64 : 44) - 0.1;
}).map((node) => node.outerHTML)"""

TOO_WIDE = """() => [...document.querySelectorAll("body, #masthead, .view, .pane, .panel-body, .tile, .who, .card")]
  .filter((node) => node.scrollWidth > node.clientWidth + 1).map((node) => node.className || node.localName)"""


def check(page, within="html"):
    if not AXE.exists():
        pytest.skip("axe-core is not installed")
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text())
    assert not (small := page.evaluate(TOO_SMALL, within)), small
    assert not (wide := page.evaluate(TOO_WIDE)), wide
    assert not (findings := page.evaluate(SERIOUS, within)), findings
