// This incident's PARs, the latest first, to be read back.

import { h } from "../../common/dom.js";
import { openPanel } from "../screen.js";
import { dotted, exactTime, parName, placeAndAir } from "../../common/words.js";
import { fetched } from "./parts.js";

export function openPastPars(board) {
  openPanel(
    "Past PARs",
    fetched("/board/pars", (pars) => {
      const listed = pars.reverse().map((par, index) => readBack(board, par, index === 0));
      return () => (listed.length ? listed : h("p.empty", null, "No PAR has been called."));
    }),
  );
}

function readBack(board, par, open) {
  const outcome = {
    open: () => "still open",
    complete: () => `✓ complete as of ${exactTime(board, par.as_of)}`,
    incomplete: () => `▲ incomplete: ${par.reason}`,
  }[par.status]();
  const total = par.answers.length + par.unanswered.length;
  const line = (one, ...rest) => h("span", null, h("b", null, one.name), ` · ${dotted(one.company, ...rest)}`);
  return h(
    "details.past-par",
    { open },
    h(
      "summary",
      null,
      dotted(
        `${parName(par.scope)}, called ${exactTime(board, par.called_at)}`,
        `${par.answers.length} of ${total}`,
        outcome,
      ),
    ),
    h(
      "ol.lines",
      null,
      par.unanswered.map((one) => h("li.warning", null, line(one, "▲ no answer"))),
      par.answers.map((one) =>
        h(
          "li",
          null,
          line(one, one.how === "tag" ? "by their tag" : "by radio", placeAndAir(one)),
          " ",
          h("time", null, exactTime(board, one.at)),
        ),
      ),
    ),
  );
}
