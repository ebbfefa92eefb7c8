// Naming an unknown tag or rider: as someone on the roster or a visitor, or a tag as a company's passport.

import { companiesOnScene, everyone } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { order } from "../send.js";
import { byName } from "../state.js";
import { heading } from "../views/parts.js";
import { counted, dotted, fullName } from "../../common/words.js";
import { absentees, confirm, fetched, field, form, headsField, memberChoice, searchable, submit } from "./parts.js";

const AS_PERSON = "They take over its entry and its clock, and the unknown name leaves the board.";
const AS_PASSPORT = "Its riders take the tag's place. Each must then come out by name.";

/**
 * Returns a function that draws this part of the tag's card. When `brisk`, a name that can only put someone inside is
 * its own confirmation. Any other could make someone look safer, or lower the count, and is still asked about.
 */
export function tagNaming(board, holder, { brisk } = {}) {
  const isSeat = holder.id.startsWith("unknown-rider-");
  const send = (who, fields, seen) =>
    order(`${holder.name} named as ${who}`, "name_tag", seen, { tag: holder.tag, ...fields });
  const ask = (who, detail, fields, seen) =>
    confirm(`Is ${isSeat ? "this rider" : `tag …${holder.tag.slice(-4)}`} ${who}?`, detail, `It is ${who}`, () =>
      send(who, fields, seen),
    );
  const safe = (members) =>
    brisk &&
    board.inside.has(holder.id) &&
    members.every((member) => !board.inside.has(member.id) && !board.inTrouble(member));

  const known = fetched("/board/roster", (roster) => {
    const offer = (choice, who, detail, fields, members) => {
      const asking = ({ seen }) => ask(who, detail, fields, seen);
      // Someone may have tapped since the list was made.
      const sending = (press) => (safe(members) ? send(who, fields, press.seen) : asking(press));
      return safe(members) ? { ...choice, label: `It is ${who}`, send: sending } : { ...choice, onpress: asking };
    };
    const people = [...absentees(board, roster), ...everyone(board).filter((member) => !member.unnamed)];
    const companies = isSeat ? [] : [...new Set([...roster.companies, ...companiesOnScene(board)])].sort(byName);
    return searchable([
      ...people.map((member) => {
        const detail = [dotted(member.rank, member.company), AS_PERSON];
        return offer(memberChoice(board, member), fullName(board, member), detail, { member: member.id }, [member]);
      }),
      ...companies.map((company) => {
        const choice = { key: ` ${company}`, label: `${company} passport` };
        const riders = board.crews.get(company)?.members ?? [];
        return offer(choice, `the passport of ${company}`, AS_PASSPORT, { company }, riders);
      }),
    ]);
  });
  const typed = (label, detail, read) =>
    safe([])
      ? submit(label, ({ seen, fields }) => send(...read(fields), seen), "")
      : button(
          ".main",
          {
            type: "submit",
            onpress: ({ seen, fields }) => {
              const [who, named] = read(fields);
              ask(who, detail, named, seen);
            },
          },
          label,
        );
  return () =>
    h(
      "div",
      { key: "naming" },
      heading(isSeat ? "Who is this rider?" : "Whose tag is it?"),
      h(
        "div.two-up",
        null,
        form(
          field("A visitor's name", "name", { required: true }),
          typed("Name person", AS_PERSON, (fields) => [fields.name, fields]),
        ),
        !isSeat &&
          form(
            field("A visiting company", "company", { required: true }),
            headsField({ required: true }),
            typed("Name company", AS_PASSPORT, ({ company, heads }) => [
              `${company}, with ${counted(Number(heads), "head")}`,
              { company, heads: Number(heads) },
            ]),
          ),
      ),
      known(),
    );
}
