"""Prints each figure as it is measured."""

import argparse

from tests.benchmarks import area, bad_network, importing, latency, load, radio, vanishing
from tests.benchmarks.rig import processor_ticks

MEASURES = {
    measure.__name__: measure
    for measure in (
        latency.tap_to_page,
        latency.tap_to_ack,
        latency.card_to_beep,
        latency.order_to_sirens,
        latency.deadline_to_alarm,
        area.area_command,
        load.backlog,
        load.interference,
        load.hub_start,
        load.undo,
        load.kiosk_start,
        load.at_rest,
        load.long_day,
        importing.roster_import,
        bad_network.order_on_a_slow_link,
        bad_network.deaf_kiosk,
        bad_network.back_in_range,
        bad_network.behind_a_backlog,
        vanishing.vanishing,
        radio.bursts_in_noise,
        radio.hour_without_a_burst,
        radio.burst_to_board,
    )
}

parser = argparse.ArgumentParser(prog="make bench ARGS=", description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(MEASURES)}; all, if none is given")
parser.add_argument("--scale", type=int, default=1, help="multiplies the members, taps and incidents")
options = parser.parse_args()
if unknown := set(options.names) - MEASURES.keys():
    parser.error(f"no measure is called {', '.join(unknown)}")
for name in options.names or MEASURES:
    before = processor_ticks()
    for what, figure in MEASURES[name](options.scale):
        print(f"{what}: {figure}", flush=True)
    worked, stolen = (now - then for now, then in zip(processor_ticks(), before, strict=True))
    if stolen:
        print(f"  (the host of this virtual machine took {stolen / (worked + stolen):.0%} of the time asked of it)")
