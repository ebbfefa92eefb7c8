// The radio channels in use, each by what it is for.

import { commandPanel, commit } from "../command/panel-parts.js";
import { h } from "../../common/dom.js";
import { choices, field, form } from "../panels/parts.js";
import { openPanel } from "../screen.js";
import { order } from "../send.js";

const USES = ["Command", "Tactical", "Mayday", "Staging", "Water supply", "EMS"];

const set = (use, channel, seen) =>
  order(`Radio, ${use}: ${channel ?? "no longer in use"}`, "set_channel", seen, { use, channel });

const channelField = (props) => field("Channel", "channel", { required: true, maxlength: 40, ...props });

const channelFor = (board, use) =>
  board.command.channels.find((one) => one.use.toLowerCase() === use.toLowerCase())?.channel;

export function openChannels(board) {
  const tile = (use) => ({
    label: use,
    note: channelFor(board, use) ?? "none",
    class: channelFor(board, use) && "filled",
    onpress: () => openChannel(board, use),
  });
  const body = () => {
    const others = board.command.channels
      .map(({ use }) => use)
      .filter((use) => !USES.some((usual) => usual.toLowerCase() === use.toLowerCase()));
    return choices([...[...USES, ...others].map(tile), { label: "Another use", onpress: openAnotherUse }]);
  };
  openPanel("Radio channels", body, { stays: true });
}

function openChannel(board, use) {
  const now = channelFor(board, use);
  const tile = (channel) => ({
    label: channel,
    "aria-pressed": String(channel === now),
    send: ({ seen }) => set(use, channel, seen),
  });
  const remove = { label: "No longer in use", note: now, send: ({ seen }) => set(use, undefined, seen) };
  commandPanel(board, `${use}: which channel?`, ({ radio_channels: offered }) => [
    choices([...offered.map(tile), ...(now ? [remove] : [])]),
    form(
      channelField(),
      commit("Record", ({ seen, fields }) => set(use, fields.channel, seen)),
    ),
    !offered.length && h("p.footnote", null, "List radio_channels in the policy file, and each is one press here."),
  ]);
}

function openAnotherUse() {
  openPanel("Another use", () =>
    form(
      field("Used for", "use", { required: true, maxlength: 40, "data-focus": true }),
      channelField(),
      commit("Record", ({ seen, fields }) => set(fields.use, fields.channel, seen)),
    ),
  );
}
