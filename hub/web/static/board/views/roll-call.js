// One crew's row in a roll call, for a PAR and for those outside in an evacuation.

import { cameOut, troubleFirst } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { openCrew } from "../panels/crew.js";
import { openAirAndLocation, openShort } from "../panels/roll-call.js";
import { order } from "../send.js";
import { dotted, fullName, fullNames, kioskName, placeAndAir, shortName } from "../../common/words.js";
import { flagOf, pressable, surnames } from "./parts.js";

/**
 * The crew's buttons, the likeliest last. A number is the one that the radio will say, however many have tapped.
 * A crew's answer is no evidence about someone who is missing, so none counts them.
 */
function answersOf(board, { members, othersInside }, call) {
  const well = members.filter((member) => !board.inTrouble(member));
  const inside = well.filter((member) => member.inside);
  const waiting = well.filter((member) => member[call] === "waiting");
  const [waitingIn, waitingOut] = [true, false].map((where) => waiting.filter((member) => member.inside === where));
  if (!waiting.length) return [];
  const who = waitingOut.length === 1 ? shortName(board, waitingOut[0]) : `${waitingOut.length} outside`;
  if (!waitingIn.length && (othersInside || members.some((member) => member.inside)))
    return [{ label: "PAR for", small: who, waiting, apart: true }];
  if (!inside.length) return [{ label: `PAR with\u00a0${well.length}`, waiting }];
  // Otherwise "PAR with two", said by the two who tapped out, would match a button that answers for the other two.
  const left = cameOut(board, inside);
  const tapped = left.filter((member) => member[call] === "answered").length;
  return [
    waitingOut.length > 0 && { label: `PAR with\u00a0${well.length}`, small: `+ ${who}`, waiting, apart: true },
    {
      label: `PAR with\u00a0${inside.length + tapped}`,
      small: left.length > 0 && (tapped ? `${tapped} came out` : "inside"),
      waiting: waitingIn,
    },
  ].filter(Boolean);
}

/** `call` is the member's field to read: "par" or "evacuation". `note` is said of the crew. */
export function answerRow(board, screen, crew, call) {
  const { key, company, members, note } = crew;
  const answers = answersOf(board, crew, call);
  const short = members.some((member) => board.inTrouble(member));
  const title = company ?? fullName(board, members[0]);
  const answer = (waiting, seen, details) =>
    order(`${fullNames(board, waiting)} answered`, "answer_par", seen, {
      members: waiting.map(({ id }) => id),
      ...details,
    });
  const openDetails = ({ seen }) =>
    answers.length
      ? openAirAndLocation(board, title, members, answers, (waiting, details) => answer(waiting, seen, details))
      : openCrew(board, company ?? "");
  const flag = flagOf(board, company, members);
  const reports = new Set(
    call === "par" && !answers.length ? members.filter((one) => one.inside).map(placeAndAir) : [],
  );
  const mark = (member) => (member[call] !== "waiting" ? { sign: answers.length > 0 && "✓", class: "heard" } : {});
  return h(
    "div.crew-row",
    { key, role: "group", "aria-label": title, class: answers.length ? "waiting" : short ? "short" : "answered" },
    pressable(
      screen,
      ".who",
      { onpress: openDetails },
      h("strong", null, title),
      " ",
      flag?.level === "warning"
        ? h("small.flag.warning", null, flag.words)
        : h("small", null, dotted(note, reports.size === 1 && [...reports][0])),
      " ",
      surnames(board, troubleFirst(board, members), mark),
    ),
    answers.length && !screen.readOnly
      ? h(
          "div.answers",
          null,
          call === "par" && button(".main.lesser.airy", { onpress: openDetails }, "Air, place"),
          button(".main.lesser", { onpress: () => openShort(board, title, members) }, "Short"),
          answers.map(({ label, small, waiting, apart }) =>
            button(
              apart ? ".main.apart" : ".main.primary",
              {
                key: Boolean(apart),
                "data-means": `${label} ${waiting.map(({ id }) => id)}`,
                onpress: ({ seen }) => answer(waiting, seen),
              },
              label,
              " ",
              small && h("small", null, small),
            ),
          ),
        )
      : h("p.verdict", null, answers.length ? "Waiting" : short ? "▲ Short" : "✓ Answered"),
  );
}

/** Why a roll call that waits for nobody is still not complete. */
export function heldUp(board) {
  if (!board.live) return "The hub is not heard, so nothing is confirmed.";
  const kiosks = board.incident.waiting_for_kiosks.map((id) => kioskName(board, id)).join(", ");
  return kiosks
    ? `Waiting for the kiosk at ${kiosks} to confirm that it holds no more taps.`
    : "Waiting for the hub to confirm.";
}
