// The voice's part of this screen's settings.

import { h } from "../../common/dom.js";
import { choices } from "../panels/parts.js";
import { change } from "../screen.js";

export function voiceSettings(board, announcer) {
  if (!board.speech) return null;
  if (!announcer.hasVoice)
    return h("p.footnote", null, "This device has no English voice of its own, so it sounds only the tones.");
  return [
    choices([
      { label: "Voice", note: "hear a sample", onpress: () => announcer.sample().then(() => change({})) },
      {
        label: "Say who and where",
        note: announcer.on ? "on, for this screen" : "off, for this screen",
        "aria-pressed": String(announcer.on),
        onpress: () => {
          announcer.on = !announcer.on;
          change({});
        },
      },
    ]),
    announcer.fault && h("p.caution", null, `▲ The voice failed: ${announcer.fault}. The tones still sound.`),
  ];
}
