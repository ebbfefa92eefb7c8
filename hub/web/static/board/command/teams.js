// Splitting a company into teams, rejoining them, and making up a company on scene.

import { everyone } from "../crews.js";
import { button, h } from "../../common/dom.js";
import { field, form } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";
import { fullNames } from "../../common/words.js";
import { commit, filledIn } from "./panel-parts.js";
import { picker } from "./people.js";

export const rejoin = (team, company, seen) => order(`${team} rejoined ${company}`, "rejoin", seen, { team });

function openRegroup(board, { title, members, name, verb, send }) {
  const [chosen, list] = picker(board, members);
  const ids = () => [...chosen].map((member) => member.id);
  openPanel(title, () => [
    form(
      name,
      chosen.size
        ? commit(`${verb} ${chosen.size}`, ({ seen, fields }) => send({ ...filledIn(fields), members: ids() }, seen))
        : button(".main", { disabled: true }, "Choose who"),
    ),
    list(),
    h("p", null, fullNames(board, [...chosen])),
  ]);
}

export const openSplit = (board, company) =>
  openRegroup(board, {
    title: `Split ${company}: who is in the new team?`,
    members: board.crews.get(company).members,
    name: field("Team name, if not the next letter", "team", { placeholder: `${company} Team B` }),
    verb: "Split off",
    send: (fields, seen) => order(`A team split from ${company}`, "split", seen, { company, ...fields }),
  });

export const openMakeUp = (board) =>
  openRegroup(board, {
    title: "Make up a company",
    // Those who came in their own cars are the likeliest.
    members: everyone(board).sort((a, b) => Boolean(a.company) - Boolean(b.company) || a.inside - b.inside),
    name: field("Its name", "company", { required: true }),
    verb: "Make up with",
    send: (fields, seen) => order(`${fields.company} made up`, "form_company", seen, fields),
  });
