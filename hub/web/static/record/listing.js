// Every incident in the log: an open one first, and then the newest.

import { h } from "../common/dom.js";
import { dotted } from "../common/words.js";
import { clockOf, dayOf } from "./times.js";

export const listing = ({ zone, incidents }) => [
  h("h1", null, "Incidents"),
  incidents.length
    ? [h("p.footnote", null, `Times are in ${zone}.`), h("ol.incidents", null, incidents.map(entry))]
    : h("p.empty", null, "There has been no incident yet. The first tap at IN opens one."),
];

const entry = ({ number, opened, terminated, summary }) =>
  h(
    "li",
    null,
    h(
      "a",
      { href: `?incident=${number}` },
      h("span.when", null, h("strong", null, dayOf(opened)), " ", h("span", null, clockOf(opened))),
      " ",
      h(
        "span.what",
        null,
        h("strong", null, dotted(`Incident ${number}`, summary.Incident.replaceAll("; ", " · "))),
        " ",
        h("span", null, dotted(summary.People, summary.Companies !== "None" && summary.Companies.replaceAll(";", ","))),
        " ",
        summary.Emergencies !== "None" && h("b.trouble", null, `◆ ${summary.Emergencies}`),
      ),
      " ",
      !terminated && h("b.mark", null, "Still open"),
    ),
  );
