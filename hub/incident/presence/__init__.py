"""Who is inside: whoever has a possible entry, and no personal exit that is certainly later. Nothing else decides it.

The five laws:

1. Paperwork takes nobody out. Only a member's own tag, the officer marking them out, a strike, or undoing the entry
   that put them in takes them off the inside list. Naming an unknown tag or seat passes its history to the name. No
   move, split or undo clears missing.
2. An undo hides nobody. Afterwards, everyone is inside who would have been without the mistake. It removes only those
   whom the undone command itself put in, and is refused if one of them is missing or in a mayday. Whoever a passport or
   deployment carried in since stays inside.
3. Deploying covers the passport. A RIT puts in at least everyone whom its passport would, its split-off teams aside.
4. A passport at IN always puts someone inside, and adding a guest or moving someone onto it hides no other rider.
5. Arrival order, restarts and power cuts hide nobody, and replay gives the live state.

Read the files in this order:

- `evidence`: what can be seen or said of a member, and what is certain about the order of two such things.
- `standing`: where one member stands, given their evidence.
- `member`: one member's evidence, kept in order.
- `seats`: who may have been with which company, when, and on whose word.
- `roll`: everyone who has evidence, and the counts.
- `passages`: what whole companies do, and whom it counts for.
- `names`: how an unknown tag or seat passes to its name.
- `strikes`: what a strike takes off, and whom it leaves in the seat.
- `scene`: how taps, moves, releases and undos become evidence and seats.

Roll calls, maydays, command and rehab read all this, and change it only by adding evidence.
"""
