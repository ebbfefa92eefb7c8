// One crew: each member, what the radio can say of those inside, and its next assignment.

import { assignChoices } from "../command/assign.js";
import { wellInside } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { flagOf, heading, marks } from "../views/parts.js";
import { dotted, dutyMark, elapsed, fullName, fullNames } from "../../common/words.js";
import { markOut, meansOut, openWhoIsOut, outWords } from "./crew-out.js";
import { openMember } from "./member.js";
import { choices, field, form, sender, submit } from "./parts.js";
import { USUAL_PSI, openShort } from "./roll-call.js";

export function openCrew(board, key) {
  const opened = board.crews.get(key);
  if (!opened) return;
  const { company } = opened;
  // The rows are fixed now, so that nothing slides under a finger. Their small print is live.
  const ids = opened.members.map(({ id }) => id);
  const wasInside = opened.members.some((member) => member.inside);
  const assigning = company && assignChoices(board, company);
  const body = () => [
    h("div.riders", null, choices(ids.map((id, index) => rider(board, board.members.get(id), opened.members[index])))),
    wasInside && company && byRadio(board, company),
    assigning && [heading("Assign"), assigning],
  ];
  openPanel(company ?? "No company", body, { wide: true });
}

function rider(board, member, was) {
  if (!member) return { key: was.id, label: was.name, note: "no longer on the board", disabled: true };
  const flag = flagOf(board, null, [member]);
  const time = member.since === null ? "outside" : `${member.inside ? "IN" : "out"} ${elapsed(board, member.since)}`;
  return {
    ...marks(member),
    label: fullName(board, member),
    note: dotted(time, flag?.words ?? (member.doubt && "In doubt"), dutyMark(board, member)),
    class: flag?.level !== "notice" && flag?.level,
    onpress: () => openMember(board, member.id),
  };
}

function byRadio(board, company) {
  const all = board.crews.get(company)?.members ?? [];
  const members = wellInside(board, all);
  const none = !members.length;
  return h(
    "div.slots",
    null,
    none
      ? button(".main", { disabled: true }, "Out")
      : sender(".main.primary", outWords(board, members), ({ seen }) => markOut(board, members, seen), {
          "data-means": meansOut(board, members),
        }),
    button(
      ".main",
      { disabled: none, onpress: ({ seen }) => openWhoIsOut(board, company, members, seen) },
      "Some are out",
    ),
    button(".main", { disabled: none, onpress: ({ seen }) => openAir(board, company, members, seen) }, "Air check"),
    button(".main.alert", { onpress: () => openShort(board, company, all) }, "Short"),
  );
}

export function openAir(board, crew, members, seen) {
  const report = (psi) =>
    order(`${crew}: ${psi} psi`, "check_air", seen, { members: members.map(({ id }) => id), air_psi: psi });
  const names = fullNames(board, members);
  openPanel(`${crew}: lowest air, in psi`, () => [
    h("p.lead", null, names),
    h(
      "div.slots.pressures",
      null,
      USUAL_PSI.map((psi) => sender(".main", psi, () => report(psi))),
    ),
    form(
      field("Another pressure", "air", { type: "number", inputmode: "numeric", min: 0, max: 6000, required: true }),
      submit("Record", ({ fields }) => report(Number(fields.air))),
    ),
  ]);
}
