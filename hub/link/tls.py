"""The hub's own certificate. With no internet there is no authority, so kiosks and tablets trust it directly."""

import socket
import ssl
import subprocess
from dataclasses import dataclass
from pathlib import Path

from hub.store.database import StoreError


@dataclass(frozen=True)
class Certificate:
    file: Path
    key: Path

    def server_context(self) -> ssl.SSLContext:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        try:
            context.load_cert_chain(self.file, self.key)
        except OSError as error:
            raise StoreError(f"{self.file} and {self.key.name} are not a certificate and its key: {error}") from error
        return context


def certificate(folder: Path, hosts: list[str]) -> Certificate:
    """Made on first use, unless the department has put its own there."""
    made = Certificate(folder / "tls" / "cert.pem", folder / "tls" / "key.pem")
    if made.file.exists():
        return made
    names = dict.fromkeys(["localhost", "127.0.0.1", f"{socket.gethostname()}.local", *hosts])
    subjects = ",".join(
        f"IP:{name}" if ":" in name or name.replace(".", "").isdigit() else f"DNS:{name}" for name in names
    )
    command = ["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes"]
    command += ["-days", "7300", "-subj", "/CN=Hotzone hub", "-addext", f"subjectAltName={subjects}"]
    try:
        made.file.parent.mkdir(mode=0o700, exist_ok=True)
        made.key.touch(mode=0o600)
        subprocess.run([*command, "-keyout", made.key, "-out", made.file], check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise StoreError(f"A certificate cannot be made with openssl: {getattr(error, 'stderr', error)}") from error
    return made
