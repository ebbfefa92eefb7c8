"""From minimodem's sound to a mayday, through the real programs."""

from pathlib import Path

from tests.support.programs import Site, tap, wait_for
from tests.support.radio import KEYED, burst, new_pipe, pcm

INVENTED = "id,name,company,tag,radio\n103,Priya Nadar,Engine 1,1F00000103,a3\n"


def has_numpy(kiosk):
    return "numpy" in Path(f"/proc/{kiosk.process.pid}/maps").read_text()


def test_a_burst_becomes_a_mayday_and_only_a_kiosk_with_a_radio_loads_numpy(tmp_path):
    (tmp_path / "roster.csv").write_text(INVENTED)
    pipe = new_pipe(tmp_path)
    with Site(tmp_path, tmp_path / "roster.csv") as site:
        site.start_hub()
        plain = site.start_kiosk("side-c")
        kiosk = site.start_kiosk("side-a", parts=f'[[radios]]\ntype = "mdc1200"\npipe = "{pipe}"\n')

        def readiness():
            return " ".join(one["what"] for one in site.api.get("/setup/status").json()["findings"])

        with pipe.open("wb", buffering=0) as scanner:
            tap(plain, "in", "1F00000103")
            wait_for(lambda: "Side A's radio input has heard no burst" in readiness())
            site.command("start_par")
            scanner.write(pcm(burst(0xA3, KEYED)))
            wait_for(lambda: "Side A's radio input last heard a burst" in readiness())
            assert (site.summary()["unaccounted"], site.summary()["siren"]) == (["103"], False)
            scanner.write(pcm(burst(0xA3)) * 3)
            wait_for(lambda: kiosk.output.count("MAYDAY from radio 00A3") == 3)
            plain.says("MAYDAY Priya Nadar")
            assert [key for key in site.summary()["alarms"] if key.startswith("mayday")] == ["mayday:103"]
        wait_for(lambda: "kiosk_fault:side-a" in site.summary()["alarms"])
        assert (has_numpy(kiosk), has_numpy(plain), has_numpy(site.hub)) == (True, False, False)
