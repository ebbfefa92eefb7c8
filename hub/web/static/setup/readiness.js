// What would fail tonight, each with a way to put it right.

import { h } from "../common/dom.js";
import { counted } from "../common/words.js";
import { duty } from "./duty.js";
import { page } from "./hub.js";

// No page can tell whether mobile data is on.
const ANDROID = {
  what: "Android may leave a Wi-Fi network that has no internet",
  detail: "Turn mobile data off on this device, and when it asks, choose to stay connected",
};

export function readiness(steps) {
  const { kiosks } = page.status;
  const findings = [...page.status.findings, ...(navigator.userAgent.includes("Android") ? [ANDROID] : [])];
  const { members, companies } = page.roster;
  const size = `${counted(members.length, "member")}, ${counted(companies.length, "company", "companies")}`;
  return [
    duty(),
    page.live &&
      !findings.some((finding) => finding.fails) &&
      h(
        "div.all-ready",
        null,
        h("strong", null, "✓ Ready for tonight"),
        h("p", null, `${size} and ${counted(kiosks.length, "kiosk")}. The first tap at IN opens the incident.`),
      ),
    findings.length > 0 &&
      h(
        "ul.list",
        null,
        findings.map(({ step, what, detail, fails }) =>
          h(
            "li",
            { class: fails && "fails" },
            h("div.who", null, h("strong", null, fails ? "▲ " : "Note: ", what), h("small", null, detail)),
            steps[step] && h("a.link", { href: `#${step}`, "aria-label": `Fix: ${what}` }, "Fix"),
          ),
        ),
      ),
  ];
}
