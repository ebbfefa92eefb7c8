// The board's own noise. The hub decides what sounds and when; this adds only NOT LIVE, which the hub cannot say.

const EVACUATION_SIGNAL_MS = 10_000;

const sounding = (board, now, level) =>
  board.worstFirst.some((alarm) => alarm.level === level && alarm.sounds_at !== null && alarm.sounds_at <= now);

export function soundFor(board, now) {
  const evacuation = board.incident?.evacuation;
  if (sounding(board, now, "emergency")) return "emergency";
  if (evacuation && now - evacuation.signalled_at < EVACUATION_SIGNAL_MS) return "evacuation";
  if (board.incident && !board.live) return "notLive";
  return sounding(board, now, "warning") ? "warning" : null;
}
