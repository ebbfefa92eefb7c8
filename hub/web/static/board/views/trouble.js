// A card for each member who is in a mayday or missing. Its lines are in the order in which they give way.

import { longestInsideFirst } from "../crews.js";
import { button, h, memo } from "../../common/dom.js";
import { confirmFound, confirmOut, declareMaydayFor, openMember } from "../panels/member.js";
import { show } from "../screen.js";
import {
  callerName,
  clockSetting,
  companyAndPlace,
  crewMates,
  dotted,
  elapsed,
  fullName,
  lastContact,
  lastMove,
  lastReport,
} from "../../common/words.js";
import { marks, pane, pressable } from "./parts.js";

const MOST_LARGE = 3;

/** The looks in which cards give up room, for the end of a view's ladder. */
export const TIGHTER_CARDS = "tight brief least loose";

/** When the crews beneath must scroll anyway, a few cards keep all that they say. */
export const cardsWhenScrolling = (board) =>
  board.maydays.size + board.missing.size <= MOST_LARGE ? "tight" : `${TIGHTER_CARDS} names`;

/** About how many of a crew's rows the cards are worth. */
export function rowsOfCards({ maydays, missing }) {
  const count = maydays.size + [...missing].filter((id) => !maydays.has(id)).length;
  return 1.5 * (count <= MOST_LARGE ? count : maydays.size + Math.ceil((count - maydays.size) / 3));
}

export function trouble(board, screen) {
  const missing = [...board.missing]
    .filter((id) => board.members.has(id) && !board.maydays.has(id))
    .map((id) => board.members.get(id))
    .sort(longestInsideFirst);
  const count = board.maydays.size + missing.length;
  const large = count <= MOST_LARGE;
  const card = (member) =>
    memo(
      member.id,
      [board.crewOf(member), board.incident, large, screen.readOnly, clockSetting(board)],
      () => missingCard(board, screen, member, large),
      board.now,
    );
  const maydays = [...board.maydays.values()].map((mayday) => maydayCard(board, screen, mayday));
  return (
    count > 0 && pane(`.trouble.fitted${large ? ".large" : ""}`, "Missing or in a mayday", maydays, missing.map(card))
  );
}

const history = (board, member) => [
  h(
    "span.entered",
    null,
    lastMove(board, member),
    member.since !== null && [", ", h("b", null, () => elapsed(board, member.since)), " ago"],
    member.doubt && " · exit in doubt",
  ),
  h("span.more", null, () => lastContact(board, member)),
  member.reported_at !== null && h("span.more", null, lastReport(board, member)),
  h("span.more", null, crewMates(board, member)),
];

const title = (name, state) => h("span.split", null, h("strong.title", null, name), " ", h("b.state", null, state));

function missingCard(board, screen, member, large) {
  const act = (label, onpress) => button(".main", { onpress: ({ seen }) => onpress(board, member, seen) }, label);
  return h(
    "div.card.lost",
    marks(member),
    pressable(
      screen,
      ".facts",
      { onpress: () => openMember(board, member.id) },
      title(fullName(board, member), ["◆", h("span", null, " MISSING")]),
      h("b.where", null, companyAndPlace(board, member)),
      history(board, member),
    ),
    large &&
      !screen.readOnly &&
      h(
        "div.acts",
        null,
        button(
          ".main",
          { "data-means": member.id, onpress: ({ seen }) => declareMaydayFor(board, member, seen) },
          "Mayday",
        ),
        act("Found", confirmFound),
        act("Seen out", confirmOut),
      ),
  );
}

function maydayCard(board, screen, mayday) {
  const member = board.members.get(mayday.member);
  const said = dotted(mayday.what, mayday.location, mayday.air, mayday.needs);
  return h(
    "div.card.lost.calling",
    member ? marks(member) : { key: mayday.member },
    pressable(
      screen,
      ".facts",
      { onpress: () => show("mayday", { mayday: mayday.member }) },
      title(callerName(board, mayday), `◆ MAYDAY ${elapsed(board, mayday.declared_at)}`),
      h("b.where", null, dotted(said, member && companyAndPlace(board, member)) || "What and where are not yet known"),
      mayday.radio && h("span.entered", null, mayday.radio),
      member && history(board, member),
    ),
  );
}
