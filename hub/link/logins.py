"""Who may connect to the broker, and which topics each may use. The same on the embedded broker and on Mosquitto."""

import base64
import hashlib
import hmac
import secrets
from pathlib import Path

from hub.store.database import StoreError
from hub.store.setup import Setup
from kiosk.protocol.topics import Topics

# Mosquitto's own count. The passwords are 128 random bits, so more rounds would add nothing.
_ROUNDS = 101
# Read-only logins are settings, so that nothing which looks for kiosks can find one.
_READER = "read-only login "


def hash_password(password: str, salt: bytes | None = None) -> str:
    """In the format of Mosquitto's password file."""
    salt = salt or secrets.token_bytes(12)
    digest = hashlib.pbkdf2_hmac("sha512", password.encode(), salt, _ROUNDS)
    return f"$7${_ROUNDS}${base64.b64encode(salt).decode()}${base64.b64encode(digest).decode()}"


class NameTaken(StoreError):
    """A kiosk and a read-only login cannot share a name, or pairing one could shut the other out unasked."""


class BrokerLogins:
    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._topics = Topics(setup.site)
        self.hub_username = f"{setup.site}.hub"
        self.hub_password = setup.secret("broker_password")
        self._kiosk_prefix = f"{setup.site}.kiosk."
        self._reader_prefix = f"{setup.site}.reader."

    def pair(self, name: str, *, read_only: bool = False) -> tuple[str, str]:
        """A new username and password. Only the hash is kept, so any earlier password stops working."""
        if name in (self._setup.kiosks() if read_only else self.readers()):
            other = "kiosk" if read_only else "read-only login"
            raise NameTaken(f"{name} is a {other}. Choose another name, or revoke that first.")
        password = secrets.token_hex(16)
        if read_only:
            self._setup.set(_READER + name, hash_password(password))
        else:
            self._setup.pair(name, hash_password(password))
        self.write_mosquitto_files()
        return (self._reader_prefix if read_only else self._kiosk_prefix) + name, password

    def revoke(self, name: str) -> bool:
        known = name in self._setup.kiosks() | self.readers()
        self._setup.unpair(name)
        self._setup.run("DELETE FROM settings WHERE name = ?", _READER + name)
        self.write_mosquitto_files()
        return known

    def readers(self) -> dict[str, str]:
        """The read-only logins' password hashes."""
        rows = self._setup.run("SELECT name, value FROM settings WHERE name GLOB ? ORDER BY name", f"{_READER}*")
        return {name.removeprefix(_READER): stored for name, stored in rows}

    def accepts(self, username: str, password: str, hashes: dict[str, str] | None = None) -> bool:
        """Given `hashes`, it reads nothing from the disk."""
        stored = (hashes or self.hashes()).get(username)
        salt = base64.b64decode(stored.split("$")[3]) if stored else None
        return stored is not None and hmac.compare_digest(stored, hash_password(password, salt))

    def may(self, username: str, topic: str, *, write: bool) -> bool:
        if username == self.hub_username:
            return topic.startswith(f"{self._topics.root}/")
        if username.startswith(self._reader_prefix):
            return not write  # Any filter will do, since nothing can be published outside the site.
        kiosk = username.removeprefix(self._kiosk_prefix)
        return topic in (self._topics.kiosk_writes(kiosk) if write else self._topics.kiosk_reads(kiosk))

    def write_mosquitto_files(self) -> None:
        access = [f"user {self.hub_username}", f"topic readwrite {self._topics.root}/#"]
        for kiosk in self._setup.kiosks():
            access += ["", f"user {self._kiosk_prefix}{kiosk}"]
            access += [f"topic write {topic}" for topic in self._topics.kiosk_writes(kiosk)]
            access += [f"topic read {topic}" for topic in self._topics.kiosk_reads(kiosk)]
        for reader in self.readers():
            access += ["", f"user {self._reader_prefix}{reader}", f"topic read {self._topics.root}/#"]
        folder = self._setup.folder / "mosquitto"
        try:
            folder.mkdir(mode=0o700, exist_ok=True)
            _replace(folder / "acl", access)
            _replace(folder / "passwords", [f"{name}:{stored}" for name, stored in self.hashes().items()])
        except OSError as error:
            raise StoreError(f"Mosquitto's login files cannot be written: {error}") from error

    def hashes(self) -> dict[str, str]:
        # A salt that follows from the password keeps the file the same from one writing to the next.
        hub = hash_password(self.hub_password, hashlib.sha256(self.hub_password.encode()).digest()[:12])
        kinds = {self._kiosk_prefix: self._setup.kiosks(), self._reader_prefix: self.readers()}
        paired = {prefix + name: stored for prefix, logins in kinds.items() for name, stored in logins.items()}
        return {self.hub_username: hub} | paired


def _replace(path: Path, lines: list[str]) -> None:
    text = "\n".join(lines) + "\n"
    if path.exists() and path.read_text() == text:
        return
    new = path.with_name(f".{path.name}.{secrets.token_hex(4)}")
    new.touch(mode=0o600)
    new.write_text(text)
    new.replace(path)
