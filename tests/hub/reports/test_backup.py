import shutil
import threading
import zipfile
from contextlib import closing

import pytest

from hub.link.tls import certificate
from hub.store.setup import RESTORED, Login, Setup
from tests.hub.reports.records import as_json, contents, hotzone, tamper
from tests.support.fire import ENGINE_1_INSIDE, ROSTER, C
from tests.support.programs import Site


@pytest.fixture
def backup(fire):
    fire.enter("103")
    (fire.folder / "hub" / "policy.toml").write_text("brush_s = 7\n")
    hotzone("backup", "--data", fire.folder / "hub", "--out", fire.folder / "backup.zip")
    return fire.folder / "backup.zip"


def test_a_backup_holds_the_log_the_setup_and_the_policy_for_the_owner_alone(fire, backup):
    spare = fire.folder / "spare"
    hotzone("restore", backup, "--data", spare)
    assert hotzone("verify", "--data", spare).split()[-1] == fire.rows()[-1].hash
    assert (spare / "policy.toml").read_text() == "brush_s = 7\n"
    private = [backup, spare / "log.db", spare / "setup.db", spare]
    assert [path.stat().st_mode & 0o077 for path in private] == [0] * 4
    with closing(Setup(spare)) as setup:
        assert setup.roster() == ROSTER
    assert not fire.setup.setting(RESTORED)


def test_a_spare_hub_rebuilds_who_is_inside_from_the_kiosks_and_makes_a_par_due(fire):
    data, backup = fire.folder / "hub", fire.folder / "backup.zip"
    fire.enter("401")
    fire.wait(40)
    fire.leave("401")
    fire.order("terminate")
    hotzone("backup", "--data", data, "--out", backup)
    fire.wait(60)
    fire.enter("Engine 1")
    fire.enter("301", "302", at=C)
    fire.wait(40)
    fire.leave("301")
    fire.order("mark_out", member="302")
    fire.stop_hub()
    fire.setup.close()
    shutil.rmtree(data)

    made = hotzone("restore", backup, "--data", data).partition("backup of ")[2].partition(" to ")[0]
    fire.setup = Setup(data)
    fire.wait(30)
    fire.start_hub(after_power_cut=True)
    fire.wait(5)
    assert fire["inside"] == [*ENGINE_1_INSIDE, "302"]
    assert "par_due" in fire["alarms"]
    assert made.endswith(" UTC")
    record = as_json(fire.folder)
    assert (record["number"], record["opened"][11:19]) == (2, "08:01:40")
    interruptions = [line["text"] for line in record["activity"] if "interruption" in line["marks"]]
    assert f"Hub restored from the backup of {made}; the officer's entries since then are gone" in interruptions
    assert as_json(fire.folder, "--incident", 1)["people"][0]["seconds_inside"] == 40


def test_old_data_is_never_replaced_unasked_and_never_deleted(fire, backup):
    used = fire.folder / "used"
    token = hotzone("token", "--data", used).strip()
    (used / "log.db-wal").write_bytes(b"the last events")
    before = {name: data for name, data in contents(used).items() if not name.endswith(".lock")}
    assert "--replace" in hotzone("restore", backup, "--data", used, exits=1)
    assert contents(used).items() >= before.items()
    assert not (used / "log.db").exists()

    said = hotzone("restore", backup, "--data", used, "--replace")
    (aside,) = used.glob("replaced-*")
    assert str(aside) in said
    assert contents(aside) == before
    assert not (used / "log.db-wal").exists()
    with closing(Setup(used)) as now, closing(Setup(aside)) as old:
        assert (now.login(token), old.login(token)) == (None, Login("Officer", "officer"))


def test_a_backup_does_not_write_over_another_unasked(fire, backup):
    before = backup.read_bytes()
    fire.enter("101")
    command = ("backup", "--data", fire.folder / "hub", "--out", backup)
    assert "already exists" in hotzone(*command, exits=1)
    assert backup.read_bytes() == before
    assert fire.rows()[-1].hash in hotzone(*command, "--replace")


def with_an_edited_log(backup):
    unpacked = backup.parent / "edited" / "hub"
    with zipfile.ZipFile(backup) as archive:
        archive.extractall(unpacked)
    tamper(unpacked.parent, "UPDATE events SET at = 5 WHERE position = 3")
    with zipfile.ZipFile(backup, "w") as archive:
        for file in unpacked.iterdir():
            archive.write(file, file.name)


def with_a_flipped_byte(backup):
    data = bytearray(backup.read_bytes())
    data[len(data) // 2] ^= 0xFF
    backup.write_bytes(data)


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (with_an_edited_log, "Event 3 has been altered"),
        (with_a_flipped_byte, "is damaged"),
        (lambda backup: backup.write_bytes(backup.read_bytes()[:-200]), "is damaged"),
        (lambda backup: backup.write_text("id,name\n"), "not a backup"),
    ],
)
def test_a_bad_backup_is_refused_before_anything_is_touched(fire, backup, spoil, reason):
    spoil(backup)
    assert reason in hotzone("restore", backup, "--data", fire.folder / "spare", "--replace", exits=1)
    assert not (fire.folder / "spare").exists()


def test_a_hub_that_has_never_run_is_backed_up_with_the_certificate_that_its_kiosks_trust(tmp_path):
    token = hotzone("token", "--data", tmp_path / "new").strip()
    certificate(tmp_path / "new", ["127.0.0.1"])
    hotzone("backup", "--data", tmp_path / "new", "--out", tmp_path / "b.zip")
    hotzone("restore", tmp_path / "b.zip", "--data", tmp_path / "spare")
    with closing(Setup(tmp_path / "spare")) as setup:
        assert setup.login(token).role == "officer"
    assert contents(tmp_path / "spare" / "tls") == contents(tmp_path / "new" / "tls")


def test_a_running_hub_can_be_backed_up_and_cannot_be_restored_over(tmp_path):
    stored, done = [], threading.Event()

    def keep_writing():
        while not done.is_set():
            answer = site.api.post("/api/v1/commands", json={"command": "mayday"})
            stored.append(answer.json()["position"])
            done.wait(0.02)

    with Site(tmp_path, None) as site:
        site.start_hub()
        before = site.api.post("/api/v1/commands", json={"command": "evacuate"}).json()["position"]
        writer = threading.Thread(target=keep_writing)
        writer.start()
        try:
            hotzone("backup", "--data", site.data, "--out", tmp_path / "b.zip")
        finally:
            done.set()
            writer.join()
        assert "A hub is running" in hotzone("restore", tmp_path / "b.zip", "--data", site.data, "--replace", exits=1)
        hotzone("restore", tmp_path / "b.zip", "--data", tmp_path / "spare")
        last = hotzone("verify", "--data", tmp_path / "spare").split()[-1]
        said = hotzone("verify", "--data", site.data, "--hash", last)
    assert int(said.split("is that of event ")[1].partition(",")[0]) >= before
    assert stored
