// The panel, which covers the stage and nothing else, and the receipts, which cover nothing.

import { button, h } from "../../common/dom.js";
import { dismiss } from "../receipts.js";
import { closePanel, goBack } from "../screen.js";

export const panel = ({ panel: open }) =>
  open &&
  h(
    "div.panel",
    { key: open.key, role: "dialog", "aria-labelledby": "panel-title", tabindex: -1, class: open.wide && "wide" },
    h(
      "div.panel-top",
      null,
      h("h2", { id: "panel-title" }, open.title),
      open.before && button("", { onpress: goBack }, "Back"),
      button("", { onpress: closePanel }, "Close"),
    ),
    h("div.panel-body", { tabindex: 0 }, open.caution && h("p.caution", null, open.caution), open.body()),
  );

const isFailure = ({ tone }) => tone === "failed" || tone === "unsaved";

const words = ({ title, text }) => [title && h("strong", null, `${title} `), text];

/** One line for what passes, and one row for failures: the latest in full, and the others named until their turn. */
export function receipts(screen) {
  const passing = screen.receipts.findLast((receipt) => !isFailure(receipt));
  const [failure, ...earlier] = screen.receipts.filter(isFailure).reverse();
  return [
    passing && h("p.receipt", { key: "passing", class: passing.tone }, words(passing)),
    failure &&
      h(
        "div.failure",
        { key: "failure" },
        h(
          "div",
          null,
          h("p", null, words(failure)),
          earlier.length > 0 &&
            h("p.earlier", null, `${earlier.length} more failed: ${earlier.map(({ what }) => what).join(" · ")}`),
        ),
        failure.retry && button("", { "data-means": failure.key, onpress: failure.retry }, "Send again"),
        button("", { "data-means": failure.key, onpress: () => dismiss(failure.key) }, "Dismiss"),
      ),
  ];
}
