// One crew's line in a roll call, for a PAR and for those outside in an evacuation.

import { button, h } from "../../shared/dom.js";
import { openAirAndLocation, openShort } from "../panels/roll-call.js";
import { order } from "../send.js";
import { fullName, fullNames, kioskName, lastMove, lastReport, shortName } from "../../shared/words.js";
import { marks } from "./parts.js";

/** `call` is the member's field to read: "par" or "evacuation". `note` is said of the rest of the company. */
export function crewLine(board, screen, { key, company, members, note }, call) {
  // A crew's answer is no evidence about someone who is missing, so the button never counts them.
  const waiting = members.filter((member) => member[call] === "waiting" && !board.inTrouble(member));
  const short = Boolean(note) || members.some((member) => board.inTrouble(member));
  const title = company ?? fullName(board, members[0]);
  const ids = waiting.map((member) => member.id);
  const answer = (seen, details) =>
    order(`${fullNames(board, waiting)} answered`, "answer_par", seen, { members: ids, ...details });
  const reports = new Set(call === "par" && !waiting.length ? members.map((one) => lastReport(board, one)) : []);
  const names = [...waiting, ...members.filter((member) => !waiting.includes(member))].map((member) =>
    answerer(board, member, call, waiting.length > 0),
  );
  return h(
    "div.crew-line",
    { key, role: "group", "aria-label": title, class: waiting.length ? "waiting" : short ? "short" : "answered" },
    h(
      "div.who",
      null,
      h("strong", null, title),
      " ",
      note ? h("em", null, note) : h("small", null, call === "par" && (members[0].inside ? "inside" : "outside")),
      h(
        "p",
        null,
        names.map((name, index) => [index > 0 && ", ", name]),
      ),
      reports.size === 1 && [...reports][0] && h("p", null, [...reports][0]),
    ),
    waiting.length && !screen.readOnly
      ? h(
          "div.answers",
          null,
          call === "par" &&
            button(
              ".main.lesser",
              { onpress: ({ seen }) => openAirAndLocation(board, title, waiting, (details) => answer(seen, details)) },
              "Air, place",
            ),
          button(".main.lesser", { onpress: () => openShort(board, title, members) }, "Short"),
          button(
            ".main.primary",
            { "data-means": `${key} ${ids}`, onpress: ({ seen }) => answer(seen) },
            `PAR with ${ids.length}`,
          ),
        )
      : h(
          "p.verdict",
          null,
          waiting.length
            ? `Waiting for ${waiting.length}`
            : short
              ? "▲ Short"
              : call === "par"
                ? "✓ Answered"
                : "✓ Accounted",
        ),
  );
}

function answerer(board, member, call, othersWaiting) {
  // Someone with no company is already named in the line's title.
  const name = member.company ? shortName(board, member) : lastMove(board, member);
  if (board.inTrouble(member))
    return h("b.lost", marks(member), `◆ ${name} ${board.maydays.has(member.id) ? "MAYDAY" : "MISSING"}`);
  return member[call] === "waiting"
    ? h("b", marks(member), name)
    : h("span", marks(member), othersWaiting ? `✓\u00a0${name}` : name);
}

/** Why a roll call that waits for nobody is still not complete. */
export function heldUp(board) {
  if (!board.live) return "The hub is not heard, so nothing is confirmed.";
  const kiosks = board.incident.waiting_for_kiosks.map((id) => kioskName(board, id)).join(", ");
  return kiosks
    ? `Waiting for the kiosk at ${kiosks} to confirm that it holds no more taps.`
    : "Waiting for the hub to confirm.";
}
