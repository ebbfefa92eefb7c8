// Who is inside, crew by crew, in the order of a section through the building.

import { byTree, chain } from "./command/tree.js";
import { RIT_DEPLOYED, byAssignment, firstIn, perCrew, troubleFirst } from "./crews.js";

export const PLACE_UNKNOWN = "Place unknown";

/**
 * A crew's members inside. They are one party, unless they are known to be in different places. Their `mates`
 * are outside, and have no other tile on which an alarm could show.
 */
export const partiesOf = perCrew((crew, board) => {
  const inside = crew.members.filter((member) => member.inside);
  return [...new Set(inside.map((member) => member.place))].map((place) => {
    const members = troubleFirst(
      board,
      inside.filter((member) => member.place === place),
    );
    const [since, trouble] = [firstIn(members), board.inTrouble(members[0])];
    const mates = crew.company ? crew.members.filter((member) => !member.inside) : [];
    return { key: crew.key, company: crew.company, place: place ?? PLACE_UNKNOWN, members, mates, since, trouble };
  });
});

/** Higher places are greater. A side, an exposure or a function has no height. */
function height(board, place) {
  if (/^roof/i.test(place)) return 1001;
  if (/^attic/i.test(place)) return 1000;
  if (/^(basement|cellar)/i.test(place)) return -1;
  const [, word, number] = place.toLowerCase().match(/^(.+) (\d+)$/) ?? [];
  if (word === "subdivision") return -number;
  return ["division", "floor", "sector", board.command?.division_word.toLowerCase()].includes(word ?? "")
    ? Number(number)
    : -1000;
}

const branchOf = (board, place) => chain(board, place).slice(0, -1).join(" › ");

function fromTheTop(board, a, b) {
  const end = (place) => (place === PLACE_UNKNOWN) - (place === RIT_DEPLOYED);
  return end(a) - end(b) || height(board, b) - height(board, a) || byTree(board, a, b);
}

let sorted = { places: [] };

/** `{place, branch, parties}` for each place that has anyone in it. */
export function divisions(board) {
  const parties = new Map();
  for (const { crew } of byAssignment(board)) {
    for (const party of partiesOf(crew, board)) {
      if (!parties.has(party.place)) parties.set(party.place, []);
      parties.get(party.place).push(party);
    }
  }
  const same = sorted.places.length === parties.size && sorted.places.every(({ place }) => parties.has(place));
  if (!same || sorted.command !== board.command) {
    const places = [...parties.keys()].sort((a, b) => fromTheTop(board, a, b));
    sorted = { command: board.command, places: places.map((place) => ({ place, branch: branchOf(board, place) })) };
  }
  return sorted.places.map((one) => ({ ...one, parties: parties.get(one.place) }));
}
