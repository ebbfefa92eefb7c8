// Decides when news takes the screen. An evacuation or a new emergency closes any panel, on every screen, except
// that work on a mayday gives way only to an evacuation order.

export function viewsOpen(board) {
  const { incident } = board;
  return [
    "working",
    incident.par?.status === "open" && "par",
    (incident.evacuation || board.missing.size > 0) && "emergency",
    board.maydays.size > 0 && "mayday",
  ].filter(Boolean);
}

/** Returns a function to call before each drawing. It steers `screen`, and says whether an emergency has taken it. */
export function takeover(board, screen) {
  let known = new Set();
  let knownMissing = new Set();

  return () => {
    const { evacuation, par, number } = board.incident;
    // Least urgent first. A mayday keeps its time when its caller is named, and so is not news twice.
    const calls = [
      par?.status === "open" && { view: "par", id: par.position },
      evacuation?.all_accounted_as_of === null && { view: "emergency", id: "not all accounted" },
      ...[...board.maydays.values()].map((one) => ({ view: "mayday", id: one.declared_at, mayday: one.member })),
      [...board.missing].some((id) => !knownMissing.has(id) && !board.maydays.has(id)) && {
        view: "emergency",
        id: "missing",
        fresh: true,
      },
      evacuation && { view: "emergency", id: evacuation.signalled_at, isOrder: true },
    ].filter(Boolean);
    const key = (call) => `${number} ${call.view} ${call.id}`;
    const onMayday = screen.view === "mayday" && board.maydays.size > 0;
    const heeded = (call) => !onMayday || call.isOrder || (call.mayday && !screen.panel);
    const news = calls.filter((call) => (call.fresh || !known.has(key(call))) && heeded(call));
    known = new Set(calls.map(key));
    knownMissing = new Set(board.missing);

    const newest = news.at(-1);
    const urgent = newest !== undefined && newest.view !== "par";
    if (urgent) Object.assign(screen, { view: newest.view, panel: null });
    else if (newest && screen.view === "working" && !screen.panel) screen.view = "par";
    screen.mayday = news.findLast((call) => call.mayday)?.mayday ?? screen.mayday;

    const open = viewsOpen(board);
    // With nobody to press, one view has to show every emergency.
    if (screen.readOnly) screen.view = open.at(-1) === "mayday" ? "emergency" : open.at(-1);
    else if (!open.includes(screen.view)) screen.view = open.at(-1);
    return urgent;
  };
}
