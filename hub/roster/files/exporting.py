"""Writes the roster as CSV that imports to the same members, regular seats and tags."""

import csv
import io
import re

from hub.roster.model import Roster

_COLUMNS = ("id", "name", "rank", "company", "stays_outside", "tag", "passport", "more_tags", "more_passports")
_DETAILS = ("shift", "radio", "agency")
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def guard(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text as a formula."""
    return "'" + text if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def export_csv(roster: Roster) -> str:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(_COLUMNS + _DETAILS)
    for member in roster.members:
        tag, *more_tags = member.tags or ("",)
        passport, *more_passports = roster.passports.get(member.company or "") or ("",)
        outside = "yes" if member.stays_outside else "no"
        who = (member.id, member.name, member.rank, member.company or "", outside)
        tags = (tag, passport, " ".join(more_tags), " ".join(more_passports))
        writer.writerow(map(guard, (*who, *tags, member.shift, member.radio, member.agency)))
    ridden = {member.company for member in roster.members}
    # No member's row can carry a company that has no riders, or an entry with no passport.
    for company, passports in roster.passports.items():
        if not passports or company not in ridden:
            passport, *more_passports = passports or ("",)
            writer.writerow(("", "", "", guard(company), "", "", passport, "", " ".join(more_passports), "", "", ""))
    for company, radios in roster.radios.items():
        writer.writerows(("", "", "", guard(company), "", "", "", "", "", "", guard(radio), "") for radio in radios)
    return out.getvalue()
