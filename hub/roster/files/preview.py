"""A plan in words, for the command line."""

from collections.abc import Iterator

from hub.roster.files.plan import Plan

_SEPARATORS = {",": "commas", "\t": "tabs", ";": "semicolons", "|": "bars"}


def reading(plan: Plan) -> Iterator[str]:
    """How the file was read."""
    kind = f"{plan.encoding}, {_SEPARATORS[plan.separator]}" if plan.separator else f"sheet {plan.sheet!r}"
    yield f"Read as {kind}, with {f'headings in row {plan.heading_row}' if plan.heading_row else 'no headings'}:"
    for column in plan.columns:
        # Quoted, since these are unchecked and may hold a terminal's control codes.
        samples = ", ".join(map(repr, column.samples))
        yield f"  {column.number:>2} {column.heading!r:<20} {column.field or '(not read)':<14} {samples}".rstrip()


def additions(plan: Plan) -> Iterator[str]:
    for member in plan.added:
        details = [member.name, member.rank, member.company, "stays outside" * member.stays_outside, *member.tags]
        yield f"Add {member.id}: {', '.join(filter(None, details))}"
    yield from (f"Passport of {one}" for one in plan.passports if not one.before)


def alterations(plan: Plan) -> Iterator[str]:
    """What happens to those already in the roster."""
    for change in plan.changed:
        yield f"Change {change.member.id}, {change.member.name}: {'; '.join(map(str, change.differences))}"
    yield from (f"Passport of {one}" for one in plan.passports if one.before)
    yield from (f"Move tag {one.tag} from {one.before} to {one.after}" for one in plan.moved_tags)
    yield from (f"Remove {one.id}: {one.name}" for one in plan.removed)


def kept(plan: Plan) -> Iterator[str]:
    yield from (f"Keep {one.id}: {one.name}, not in the file" for one in plan.absent if one.id in plan.roster.by_id)


def totals(plan: Plan) -> Iterator[str]:
    size = f"{len(plan.roster.members)} members in {len(plan.roster.companies)} companies"
    yield f"{size}: {len(plan.added)} added, {len(plan.changed)} changed."
    if plan.removed:
        yield f"{len(plan.removed)} not in the file: removed."
    elif plan.absent:
        yield f"{len(plan.absent)} not in the file: kept. Use --replace to remove them."
