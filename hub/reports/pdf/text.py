"""The report's type. Users' text reaches a page only through here, and so is never taken for markup."""

import unicodedata
from functools import cache
from importlib.resources import files
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

REGULAR, BOLD = "SourceSansPro-Regular", "SourceSansPro-Bold"
INK, SOFT, RULE, WASH = map(HexColor, ("#111418", "#4b5565", "#c5cbd4", "#eef0f3"))
INSIDE, RED, AMBER, GREEN, BLUE = map(HexColor, ("#6b86ab", "#b5121b", "#eab232", "#0c6b34", "#164fb5"))

_FONTS = [TTFont(name, str(files("font_source_sans_pro") / "files" / f"{name}.ttf")) for name in (REGULAR, BOLD)]
for _font in _FONTS:
    pdfmetrics.registerFont(_font)

BODY = ParagraphStyle("body", fontName=REGULAR, fontSize=9, leading=11, textColor=INK)
STRONG = ParagraphStyle("strong", BODY, fontName=BOLD)
SMALL = ParagraphStyle("small", BODY, fontSize=8, leading=10, textColor=SOFT)
LABEL = ParagraphStyle("label", SMALL, fontName=BOLD)
ALERT = ParagraphStyle("alert", STRONG, textColor=RED)
TITLE = ParagraphStyle("title", STRONG, fontSize=20, leading=24)
SUBTITLE = ParagraphStyle("subtitle", STRONG, fontSize=12, leading=15)
LEAD = ParagraphStyle("lead", BODY, textColor=SOFT, spaceAfter=8)
HEADING = ParagraphStyle("heading", STRONG, fontSize=12, leading=15, spaceBefore=9, spaceAfter=3)


@cache
def _letter(letter: str) -> str:
    if letter.isspace():
        return " "
    # Its number, so that two names never come out as the same row of empty boxes.
    printable = ord(letter) in _FONTS[0].face.charToGlyph and unicodedata.category(letter) != "Cc"
    return letter if printable else f"[U+{ord(letter):04X}]"


def printable(text: str) -> str:
    return "".join(map(_letter, unicodedata.normalize("NFC", text)))


def para(text: str, style: ParagraphStyle = BODY) -> Paragraph:
    return Paragraph(escape(printable(text)), style)


def fitted(text: str, font: str, size: float, width: float) -> str:
    """For drawing on one line."""
    text = printable(text)
    if pdfmetrics.stringWidth(text, font, size) <= width:
        return text
    while text and pdfmetrics.stringWidth(f"{text}…", font, size) > width:
        text = text[:-1]
    return f"{text}…"
