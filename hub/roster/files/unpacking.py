"""Opens the zip archive that an xlsx or ods workbook is, within a limit."""

import io
import zipfile

from hub.roster.files.sheet import MAX_BYTES
from hub.roster.notes import RosterError

_MAX_PARTS = 1000
# The same cells take about three times the room in ods.
_MAX_ODS_BYTES = 3 * MAX_BYTES


def is_ods(parts: dict[str, bytes]) -> bool:
    return parts.get("mimetype", b"").startswith(b"application/vnd.oasis.opendocument.spreadsheet")


def unpacked(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        listed = archive.infolist()
        most = _MAX_ODS_BYTES if "content.xml" in archive.namelist() else MAX_BYTES
        if len(listed) > _MAX_PARTS:
            raise RosterError(f"it has over {_MAX_PARTS:,} parts. Save just the sheet of members as CSV.")
        if sum(part.file_size for part in listed) > most:
            raise RosterError(f"unpacked, it is over {most >> 20} MB. Save just the sheet of members as CSV.")
        parts = {}
        for part in listed:
            # The stated size may be false, and only these two methods can be stopped at it.
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile(part.filename)
            with archive.open(part) as stream:
                parts[part.filename] = stream.read(part.file_size)
    if b"encryption-data" in parts.get("META-INF/manifest.xml", b""):
        raise RosterError("it has a password. Save a copy without one.")
    return parts


def repacked(parts: dict[str, bytes]) -> io.BytesIO:
    """So that a library gets only the bytes that were measured."""
    measured = io.BytesIO()
    with zipfile.ZipFile(measured, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    measured.seek(0)
    return measured
