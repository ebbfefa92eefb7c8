"""A plan in words, for the command line."""

from collections.abc import Iterator

from hub.roster.files.delimited import ALIGNED, WHOLE_LINES
from hub.roster.files.plan import Plan
from hub.roster.model import Roster

_SEPARATORS = {
    ",": "commas",
    "\t": "tabs",
    ";": "semicolons",
    "|": "bars",
    WHOLE_LINES: "whole lines",
    ALIGNED: "spaces",
}


def reading(plan: Plan) -> Iterator[str]:
    """How the file was read."""
    for table in plan.tables:
        kind = f"{plan.encoding}, {_SEPARATORS[plan.separator]}" if plan.separator else f"sheet {table.sheet!r}"
        shape = "" if table.shape == "a table" else f"{table.shape}, "
        headings = f"headings in row {table.heading_row}" if table.heading_row else "no headings"
        yield f"Read as {kind}, {shape}with {headings}:"
        for column in table.columns:
            # Quoted, since these are unchecked and may hold a terminal's control codes.
            samples = ", ".join(map(repr, column.samples))
            yield f"  {column.number:>2} {column.heading!r:<20} {column.field or '(not read)':<14} {samples}".rstrip()


def shapes(plan: Plan) -> Iterator[str]:
    """What `reading` shows, in short."""
    yield from dict.fromkeys(f"Read as {table.shape}." for table in plan.tables if table.shape != "a table")
    unread = (repr(one.heading or one.number) for table in plan.tables for one in table.columns if not one.field)
    if listed := ", ".join(dict.fromkeys(unread)):
        yield f"Columns not read: {listed}."


def riding_list(roster: Roster, company: str) -> str:
    names = (one.name + " (stays outside)" * one.stays_outside for one in roster.companies[company])
    return f"{company}: {', '.join(names) or 'nobody'}"


def additions(plan: Plan) -> Iterator[str]:
    for member in plan.added:
        details = [member.name, member.rank, member.company, "stays outside" * member.stays_outside, *member.tags]
        details += [member.shift and f"shift {member.shift}", member.radio and f"radio {member.radio}", member.agency]
        yield f"Add {member.id}: {', '.join(filter(None, details))}"
    yield from (f"Passport of {one}" for one in plan.passports if not one.before)
    yield from (f"Radios of {one}" for one in plan.radios if not one.before)


def alterations(plan: Plan) -> Iterator[str]:
    """What happens to those already in the roster."""
    yield from (f"Today, {riding_list(plan.roster, company)}" for company in plan.confirms if plan.today)
    for change in plan.changed:
        yield f"Change {change.member.id}, {change.member.name}: {'; '.join(map(str, change.differences))}"
    yield from (f"Passport of {one}" for one in plan.passports if one.before)
    yield from (f"Radios of {one}" for one in plan.radios if one.before)
    yield from (f"Move tag {one.tag} from {one.before} to {one.after}" for one in plan.moved_tags)
    yield from (f"Remove {one.id}: {one.name}" for one in plan.removed)


def kept(plan: Plan) -> Iterator[str]:
    still = {} if plan.today else plan.roster.by_id
    yield from (f"Keep {one.id}: {one.name}, not in the file" for one in plan.absent if one.id in still)


def totals(plan: Plan) -> Iterator[str]:
    size = f"{len(plan.roster.members)} members in {len(plan.roster.companies)} companies"
    yield f"{size}: {len(plan.added)} added, {len(plan.changed)} changed."
    if plan.removed:
        yield f"{len(plan.removed)} not in the file: removed."
    elif plan.absent and not plan.today:
        yield f"{len(plan.absent)} not in the file: kept. Use --replace to remove them."
