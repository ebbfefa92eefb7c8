// The working view: a tile for each crew inside, in rows by floor or division. Everyone else is in the rail.

import { leaderName, supervisorOf, taskOf } from "../command/tree.js";
import { cameOut } from "../crews.js";
import { divisions } from "../divisions.js";
import { h, memo } from "../../common/dom.js";
import { looks } from "../fit.js";
import { openCrew } from "../panels/crew.js";
import { byName } from "../state.js";
import { dotted, elapsed } from "../../common/words.js";
import { flagOf, pane, pressable, surnames } from "./parts.js";
import { rail } from "./rail.js";
import { TIGHTER_CARDS, cardsWhenScrolling, trouble } from "./trouble.js";

// A division this wide takes a whole row.
const MOST_ABREAST = 5;

const LADDER = "third flowed medium small packed tiny mixed";

export function working(board, screen, { withTrouble = false } = {}) {
  const all = divisions(board);
  const counts = all.map(({ parties }) => parties.length);
  const props = withTrouble
    ? {
        key: "trouble",
        ...looks(`${LADDER} ${TIGHTER_CARDS}`, `medium small ${cardsWhenScrolling(board)}`, [
          board.missing.size,
          ...counts,
        ]),
      }
    : { key: "working", ...looks(LADDER, "medium small", counts) };
  return h(
    "div.view.working",
    props,
    h(
      "div.column",
      null,
      withTrouble && trouble(board, screen),
      pane(
        ".divisions.fitted",
        "Inside",
        all.length
          ? all.map((one) => division(board, screen, one))
          : h("p.empty", null, board.members.size ? "Nobody is tagged in." : "Nobody is on scene yet."),
      ),
    ),
    rail(board, screen),
  );
}

const isLong = (board, { since }) => board.now - since >= board.incident.amber_ms;

function division(board, screen, { place, branch, parties }) {
  const long = parties.map((party) => isLong(board, party));
  const build = () => {
    const heads = parties.reduce((sum, { members }) => sum + members.length, 0);
    const wide = parties.some(({ members }) => members.length > MOST_ABREAST);
    return h(
      "div.division",
      {
        role: "group",
        "aria-label": place,
        "data-abreast": wide ? MOST_ABREAST : Math.min(parties.length, MOST_ABREAST),
        class: parties.some((party) => party.trouble) && "in-trouble",
      },
      h(
        "div.place",
        null,
        h("h2", null, place),
        " ",
        h("span", null, `${heads} in`),
        " ",
        h("span", null, dotted(leaderName(board, supervisorOf(board, place)), branch)),
      ),
      h(
        "div.crews",
        null,
        [...parties].sort((a, b) => byName(a.key, b.key)).map((party) => tile(board, screen, party)),
      ),
    );
  };
  const inputs = [parties.length, ...parties, long.join(), board.command, board.regrouped, screen.readOnly, board.now];
  return memo(place, inputs, build);
}

function tile(board, screen, party) {
  const { key, company, members, mates, since } = party;
  const [task, long] = [taskOf(board, company), isLong(board, party)];
  const build = () => {
    const flag = flagOf(board, company, [...members, ...mates]);
    const [out, passportOut] = [cameOut(board, members).length, members.some((member) => member.passport_out)];
    return pressable(
      screen,
      ".tile",
      {
        "data-heads": members.length,
        class: [
          flag?.level !== "notice" && flag?.level,
          passportOut && "asked",
          members.length > MOST_ABREAST && "crowd",
        ]
          .filter(Boolean)
          .join(" "),
        onpress: () => openCrew(board, key),
      },
      h(
        "span.split",
        null,
        h("strong", null, company ?? "No company"),
        " ",
        h("time", { class: long && "long" }, long && h("small", null, "▲\u00a0"), () => elapsed(board, since)),
      ),
      " ",
      h(
        "span.split",
        null,
        h("span.task", null, flag?.words ?? (news(party) || task)),
        " ",
        h("span.heads", null, `${members.length}${out ? ` of ${members.length + out}` : ""} in`),
      ),
      " ",
      surnames(board, [...mates.filter((mate) => board.inTrouble(mate)), ...members]),
    );
  };
  return memo(key, [party, task, long, screen.readOnly], build, board.now);
}

/** What matters more than the crew's task. */
function news({ members }) {
  const find = (field) => members.find((member) => member[field])?.[field];
  if (find("passport_out")) return "Passport out";
  if (find("doubt")) return "Exit in doubt";
  return find("ordered_to") ? `Ordered to ${find("ordered_to")}` : null;
}
