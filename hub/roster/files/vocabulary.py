"""What the words on a hand-kept sheet stand for: a company, a rank, a shift, leave, an empty seat, a remark."""

import re
from collections.abc import Iterable
from functools import lru_cache

from hub.roster.companies import company_key
from hub.roster.shifts import check_shift
from hub.roster.text import plain_punctuation, tidy

Label = dict[str, str]
"""What a heading says of the people under it: any of `company`, `shift`, `rank`, `status` and `station`.

`extra` is the rest of a heading such as `Engine 1 (reserve)`.
"""

WORKING, AWAY, GONE = "working", "away", "gone"
YES = {"yes", "y", "true", "1", "1.0", "x", "✓", "✔"}
NO = {"no", "n", "false", "0", "0.0", "-"}
_LONGEST = 120


def _any(words: str) -> str:
    return "(?:" + "|".join(sorted(words.split(", "), key=len, reverse=True)) + ")"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_APPARATUS = _any(
    "engine, ladder, truck, tower, rescue, squad, tanker, tender, pumper, aerial, brush, ambulance, hazmat, "
    "haz-mat, utility, hook (?:and|&) ladder, snorkel, platform"
)
_NUMBERED = _any(
    "medic, battalion, car, command, boat, marine, hose, company, unit, attack, mini, heavy, air, foam, grass, patrol, "
    "support, service, wagon, crash, aid, ems, als, bls, atv, utv, eng, lad, ldr, trk, twr, tkr, tnk, resc, res, rsq, "
    "sq, sqd, med, amb, bat, batt, bn, bc, br, tl, tk, co, quint, e, l, t, r, m, b, s, q, a"
)
_NUMBER = r"\.? ?(?:co\b\.? ?|company ?)?(?:no\.? ?|#)?-? ?(?:\d{1,4}(?:-\d{1,3})?[a-z]?|one|two|three|four|five)"
_COMPANY = _pattern(
    rf"\b(?:(?:(?:{_APPARATUS}|{_NUMBERED}) )?(?:{_APPARATUS}|{_NUMBERED}){_NUMBER}"
    rf"|(?:heavy |{_APPARATUS} )?{_APPARATUS}(?: co| company)?)\b"
)
_COLORS = "red, green, blue, black, gold"
_SHIFT_NAME = _any(rf"[a-f], \d, 1st, 2nd, 3rd, 4th, first, second, third, days?, nights?, {_COLORS}")
_SHIFT_WORD = r"(?:shift|platoon|plt|tour|group)"
_SHIFT = _pattern(rf"\b{_SHIFT_WORD}[ :#-]*\"?{_SHIFT_NAME}\b\"?|\"?\b{_SHIFT_NAME}\"?[ -]*{_SHIFT_WORD}\b")
BARE_SHIFT = _pattern(_any(f"[a-d], days?, nights?, {_COLORS}"))
_STATION = _pattern(r"\b(?:fire )?(?:station|sta|stn|house|hall)\.? ?(?:no\.? ?|#)?\d+\b|\b(?:headquarters|hq)\b")
_DAY = r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
DATE = _pattern(
    rf"\b(?:\d{{1,4}}[/.-]\d\d?[/.-]\d{{1,4}}|\d\d?/\d\d?|{_MONTH} \d\d?(?:st|nd|rd|th)?\b,?(?: \d{{4}})?|{_DAY})\b"
)
_FILLER = _pattern(
    r"\b(?:roster|crew|riding|list|members?|personnel|daily|staffing|assignments?|for|20\d\d)\b"
    r"|\(\d+(?: \w+)?\)|^(?:company|unit|apparatus) ?:"
)
_DECORATION = " *=#_~:;,.|/()[]<>-"

TITLES = _any(
    "chief, captain, capt, cpt, lieutenant, lieut, lt, sergeant, sgt, firefighter, fire fighter, ff, f/f, engineer, "
    "paramedic, emt, probie, chaplain, bc"
)
"""The ranks that are written before a name, and are nobody's first name."""
GRADES = _any(
    "fire, deputy, dep, assistant, asst, battalion, batt, division, district, acting, senior, sr, probationary, prob, "
    "junior, 1st, 2nd, safety, training, company, line, pump, apparatus, volunteer"
)
CREDENTIALS = _any(
    "n?r?emt(?:[ -]?(?:[abip]|basic|intermediate|advanced|paramedic))?, aemt, emr, nrp, "
    "rn, lpn, np, pa-c, m\\.?d, ph\\.?d, cfo, efo, mba, bsn, esq, "
    "cpr, ccp, fp-c, ff ?(?:1|2|i|ii), ret"
)
_SEATS = _any(
    "officer, oic, driver, operator, chauffeur, mpo, d/o, do, fao, eng, medic, pm, nozzle, nozzleman, backup, back-up, "
    "hydrant, irons, can, roof, ovm, tiller, tillerman, pipe, jump ?seat, aide, recruit, cadet, explorer, probationer, "
    "probationary, junior, "
    "inspector, investigator, president, vice president, secretary, treasurer, trustee, marshal, fire police, fireman"
)
_ONE_RANK = rf"(?:{GRADES}\.? )*(?:{TITLES}|{_SEATS}|{CREDENTIALS})s?\.?(?: ?#?(?:\d|i{{1,3}}|[a-d])\b)?"
_RANK = _pattern(rf"{_ONE_RANK}(?: ?[/ -] ?{_ONE_RANK}){{0,3}}")
OWN_NAME_COMPANY = _pattern(
    rf"(?:[^\W\d][\w.']* ){{1,3}}(?:(?:{_APPARATUS}|hose|medic){_NUMBER}"
    rf"|(?:{_APPARATUS}|hose) co(?:\.|mpany)?|hook (?:and|&) ladder|hose)(?: \(.*\))?:?"
)
"""`Pioneer Hook & Ladder Co. 2`. It may as well be a department's name, so it is no label."""
UNIT_NUMBER = _pattern(r"(?!20\d\d)\d{2,4}|\d{1,3}-\d{1,3}")
SEAT_NUMBER = _pattern(r"(?:(?:seat|position|pos|rider|name|member|crew|crew member|person) ?#?)?\d")

_STANDINGS = {
    GONE: "deceased, dead, died, retired, retirees?, resigned, terminated, separated, former, past, inactive, quit, "
    "dismissed, not active",
    AWAY: "vacation, vac, sick, leave, off, kelly, injured, injury, iod, light duty, modified duty, fmla, loa, pto, "
    "military, bereavement, jury, suspended, absent, unavailable, not available, not riding, not working, comp, "
    "disability, maternity, paternity",
    WORKING: "active, regular, reg, overtime, ot, on, working, worked, work, present, available, riding, trade, swap, "
    "cover, covering, callback, recall, holdover, mandatory, acting, full, part, ft, pt, career, paid, call, "
    "volunteer, probation, probationary, fire police, interior, exterior, current, reserve, life",
}
_QUALIFIERS = "on, duty, day, time, annual, medical, personal, family, paid, unpaid, members?, today, out, of, absence"
_WHOLE_STANDING = {
    standing: _pattern(rf"(?:(?:{_any(_QUALIFIERS + more)}) )*{_any(words)}(?: (?:{_any(_QUALIFIERS)}|{_any(words)}))*")
    for (standing, words), more in zip(_STANDINGS.items(), ["", ", trade, swap, workers", ""], strict=True)
}

_VACANT = _pattern(
    r"(?:(?:vacant|vacancy|open|unfilled|unstaffed|unmanned|unassigned|empty|nobody|none|tbd|tba|n/a|oos|closed"
    r"|out of service|not staffed|cross[ -]?staffed|to be (?:determined|announced|assigned|filled|hired)|no one"
    r"|needs? \w+|\w+ needed)"
    rf"(?:\W+(?:position|seat|slot|spot|shift|ot|overtime|\d+|{_ONE_RANK}))*\W*){{1,2}}|x+|"
)
_DITTO = _pattern(r"-? ?(?:\"{1,2}|''|〃|„|″|\^|↑)(?: ?\"| ?-)?|ditto|do\.|same|same as above|as above")
_FOOTER = _pattern(
    r"(?:grand |sub-?)?totals?\b.*|(?:head ?)?count\b[ :]*\d*|\d+ (?:members|total|personnel|firefighters|records).*"
    r"|page \d.*|(?:printed|generated|(?:last )?updated|revised|prepared|approved|as of)\b.*|end of report|```\w*"
)
_GREETING = r"^(?:good (?:morning|evening|afternoon)|hello|hi all|greetings|(?:all|team|everyone),$)"
_SIGN_OFF = _pattern(
    r"(?:thanks|thank you|(?:best |kind )?regards|respectfully|sincerely|(?:stay|be) safe|v/r)(?: all)?(?:[,.!].*)?"
    r"|sent from .*"
)
_CLASSES = _pattern(
    r"(?:honorary|associates?|social|life|charter|per diem|paid[ -]on[ -]call|(?:full|part)[ -]time(?:rs)?|career"
    r"|active|mutual aid|support|staff|extras?|floaters?|overtime|trades?|training)\W*"
)
_NOT_A_SEAT = _pattern(
    r"\b(?:notes?|comments?|remarks|station|quarters|location|address|phone|radios?|channel|dut(?:y|ies)|chores?"
    r"|tasks?|fuel|mileage|district|make|model|date|first due)\b"
)
_REMARK = _pattern(
    r"\b(?:department|dept|v?fd|fire|roster|station|company|companies|volunteers?|district|members|membership|crew"
    r"|personnel|administration|administrative|admin|office|officers|auxiliary|reserves|notes?|comments?|remarks|schedule"
    r"|report|county|township|please|shift|staffing|confidential|names|export|others|(?-i:are|is|not|with|must)"
    r"|(?:riding|phone|call|member) list|(?:day|office|command|support) staff)\b|:$|^sep=|" + _GREETING
)
_NAME_WORD = r"[\"(]?[^\W\d_]+(?:['.-]+[^\W\d_]+)*[.,\")]*"
_NAME = re.compile(rf"{_NAME_WORD}(?:[ ,]{_NAME_WORD}){{0,5}}")


@lru_cache(maxsize=256)
def plain(cell: str) -> str:
    return plain_punctuation(tidy(cell[:_LONGEST]))


class Labels:
    """Reads a cell as a label. A company that the roster has is one, whatever it is called."""

    def __init__(self, companies: Iterable[str] = ()) -> None:
        self._known = {company_key(name) for name in companies}
        self._read: dict[str, Label] = {}

    def knows(self, company: str) -> bool:
        return company_key(company) in self._known

    def __call__(self, cell: str) -> Label:
        """Empty unless every word is accounted for, so that `Ann Tower` is no company."""
        if cell not in self._read:
            text = plain(cell)
            name = text.strip(_DECORATION)
            known = self._known and re.search(r"[^\W\d_]{2}", name) and self.knows(name)
            self._read[cell] = _label(text) or ({"company": name} if known else {})
        return self._read[cell]


def _label(text: str) -> Label:
    if text.isdigit():
        return {}
    label: Label = {}
    company = _COMPANY.match(text)
    leading = (company and company[0][-1].isdigit()) or _SHIFT.match(text) or _STATION.match(text)
    if is_rank(text):
        return {"rank": re.sub(r"(?<!iron)s$", "", text.strip(_DECORATION), flags=re.IGNORECASE)}
    for key, pattern in (("station", _STATION), ("shift", _SHIFT), ("company", _COMPANY)):
        # In "Engine 1 Shift A", the 1 is the engine's.
        if match := pattern.search(text):
            while key == "shift" and (later := pattern.search(text, match.start() + 1)):
                match = later
            label[key] = check_shift(match[0]) if key == "shift" else match[0]
            text = f"{text[: match.start()]} {text[match.end() :]}"
    # A Kelly day is a day off, but far more people are called Kelly.
    if standing(text) in (AWAY, GONE) and text.strip(_DECORATION).casefold() not in ("kelly", "jury"):
        return label | {"status": text.strip(_DECORATION)}
    if not label or not (rest := _FILLER.sub("", DATE.sub("", text)).strip(_DECORATION + '"')):
        return label
    if is_rank(rest):
        return label | {"rank": rest}
    aside = re.search(r"\d", rest) or re.fullmatch(r"\W*\(.*\)\W*| +\w+", text)
    return label | {"extra": rest} if leading and aside and ":" not in text else {}


def is_rank(text: str) -> bool:
    text = text.strip(_DECORATION)
    # Medic 1 and Eng 1 are companies, where Firefighter 1 is a seat.
    return bool(_RANK.fullmatch(text)) and not _COMPANY.fullmatch(text) and text.casefold() not in ("do", "can")


@lru_cache(maxsize=1024)
def standing(cell: str) -> str | None:
    """WORKING, AWAY or GONE, or None for any doubt. `Vacation cover` is not leave, so every word must agree."""
    words = " ".join(re.findall(r"[^\W\d_]+", DATE.sub("", plain(cell))))
    return next((name for name, pattern in _WHOLE_STANDING.items() if pattern.fullmatch(words)), None)


@lru_cache(maxsize=1024)
def is_vacant(cell: str) -> bool:
    return bool(cell.strip()) and bool(_VACANT.fullmatch(plain(cell).strip(_DECORATION.replace("#", "?"))))


@lru_cache(maxsize=1024)
def is_ditto(cell: str) -> bool:
    return len(cell) < 20 and bool(_DITTO.fullmatch(plain(cell)))


def is_footer(cell: str) -> bool:
    return bool(_FOOTER.fullmatch(plain(cell).lstrip("*# ")))


def is_remark(cell: str) -> bool:
    """Text for the reader, such as a title, that is nobody's name."""
    text = plain(cell)
    stock = is_footer(text) or is_sign_off(text) or is_date(text) or _CLASSES.fullmatch(text)
    return bool(stock or _REMARK.search(text)) or len(text.split()) > 7


def is_sign_off(cell: str) -> bool:
    return bool(_SIGN_OFF.fullmatch(plain(cell)))


def is_date(cell: str) -> bool:
    text = plain(cell)
    # Sun and Mon are names too.
    return len(text) > 3 and bool(DATE.search(text)) and not re.search(r"[^\W\d]", DATE.sub("", text))


def heads_no_seat(cell: str) -> bool:
    """Of a grid's row or column. What stands under it may look like names, as `Main Street` does."""
    text = plain(cell)
    return bool(_NOT_A_SEAT.search(text)) and not re.search(rf"\b(?:{TITLES}|{_SEATS}|off|on)\b", text, re.IGNORECASE)


def is_name(text: str, *, whole: bool = False) -> bool:
    """`whole` asks for more than a surname."""
    if not _NAME.fullmatch(text) or text.casefold() in YES | NO or len(text) < 2 or is_remark(text):
        return False
    return not whole or bool(re.search(r"\w[ ,.]+\w", text))
