"""Upgrades that work, that mend a crash loop, and that must be undone."""

from tests.install.site import COPY, FIRST_RELEASE, copy_onto, install, passes_check

RELEASE = "readlink /opt/hotzone/current"


def test_an_upgrade_that_does_not_start_is_undone(site):
    kiosk = site.kiosk
    before = kiosk.run(RELEASE)
    kiosk.run(f"sed -i 's/ run --config/ walk --config/' {COPY}/systemd/hotzone-kiosk.service")
    assert "The earlier version is running again" in install(kiosk, "kiosk", status=1)
    assert kiosk.run(RELEASE) == before
    passes_check(kiosk)


def test_the_first_release_is_upgraded_with_someone_inside_and_its_kiosk_in_a_crash_loop(site):
    hub, kiosk = site.hub, site.kiosk
    site.uninstall()
    for pi in (hub, kiosk):
        pi.set("first-gpiochip", "0")  # The first release finds only chip 0 or 4.
        pi.boot()
    site.install("side-a", FIRST_RELEASE)
    site.tap("in", "103", then_inside=["103"])
    settings = [pi.run("cat /etc/hotzone/*.toml") for pi in (hub, kiosk)]

    copy_onto(hub)
    install(hub, "hub --charge-clock-battery")
    assert "dtparam=rtc_bbat_vchg=3000000" in hub.read("boot/firmware/config.txt")
    site.tap("in", "104", then_inside=["103", "104"])

    kiosk.run("echo 'raise SystemExit(1)' | tee /opt/hotzone/current/venv/lib/python3*/site-packages/kiosk/cli.py")
    kiosk.run("systemctl kill hotzone-kiosk")
    kiosk.until("systemctl show --property NRestarts --value hotzone-kiosk", "[2-9]")
    copy_onto(kiosk)
    install(kiosk, "kiosk")

    site.restart()
    assert [pi.run("cat /etc/hotzone/*.toml") for pi in (hub, kiosk)] == settings
    site.tap("out", "103", then_inside=["104"])
    hub.run("hotzone verify")
