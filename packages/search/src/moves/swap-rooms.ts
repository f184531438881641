import { NO_ROOM, range, REST } from '@rotaguard/scenario';
import { TUNING } from '../tuning.js';
import type { Move, Picker } from './move.js';

/** Two people trade rooms over a range of days. Everyone's duties, and every head count, stay as they are. */
export function swapRooms(pick: Picker): Move {
  const { random, state, isFree } = pick;
  const { days, now, teams } = state;
  const { teammate, likePattern, neighbours, oneDay, shortRange, shortReach, longReach } = TUNING.rooms;
  const { workers, ranks } = byPattern(pick);

  /** Someone worth joining: a teammate from a day nearby, someone with a like pattern, or anyone. */
  function friendOf(person: number, day: number): number {
    const kind = random.fraction();
    if (kind < teammate) return pick.acquaintanceOf(person, day);
    if (kind > teammate + likePattern) return random.pick(workers[day]);
    const rank = ranks[person * days + day] + random.below(2 * neighbours + 1) - neighbours;
    return workers[day][Math.min(workers[day].length - 1, Math.max(0, rank))];
  }

  function reach(): number {
    const kind = random.fraction();
    if (kind < oneDay) return 0;
    return kind < oneDay + shortRange ? 1 + random.below(shortReach) : longReach;
  }

  return () => {
    const day = pick.startDay();
    if (workers[day].length === 0) return;
    const a = random.pick(workers[day]);
    const room = now.rooms[friendOf(a, day) * days + day];
    if (room === NO_ROOM || room === now.rooms[a * days + day] || teams[day][room].length === 0) return;
    const b = random.pick(teams[day][room]);
    if (!areAlike(pick, a, b)) return;
    const last = Math.min(days - 1, day + reach());
    for (let each = Math.max(0, day - reach()); each <= last; each++)
      if (isFree[each]) trade(pick, a, b, each);
  };
}

/** For each day, its workers, ordered so that those with like patterns from then on are neighbours. */
function byPattern({ state: { days, now, lines } }: Picker): { workers: number[][]; ranks: Int32Array } {
  const ranks = new Int32Array(now.duties.length);
  const workers: number[][] = [];
  // A stable sort by each day in turn, from the last.
  const order = range(lines.length);
  for (let day = days - 1; day >= 0; day--) {
    order.sort((a, b) => now.duties[a * days + day] - now.duties[b * days + day]);
    workers.unshift(order.filter((person) => now.duties[person * days + day] !== REST));
    workers[0].forEach((person, rank) => (ranks[person * days + day] = rank));
  }
  return { workers, ranks };
}

/** A supernumerary cannot take the place of someone who is cover. */
function areAlike({ state: { scenario } }: Picker, a: number, b: number): boolean {
  return !scenario.staff[a].supernumerary === !scenario.staff[b].supernumerary;
}

function trade(pick: Picker, a: number, b: number, day: number): void {
  const { state } = pick;
  const { duties, rooms } = state.now;
  const ours = a * state.days + day;
  const theirs = b * state.days + day;
  const room = rooms[ours];
  const periods = state.covers[duties[ours]];
  if (room === rooms[theirs] || (periods & state.covers[duties[theirs]]) === 0) return;
  if (periods !== state.covers[duties[theirs]]) return tradeUnlike(pick, a, b, day);
  state.set(a, day, duties[ours], rooms[theirs]);
  state.set(b, day, duties[theirs], room);
}

/** Unlike shifts trade with the help of teammates: a full day, say, for a morning and an afternoon. */
function tradeUnlike(pick: Picker, a: number, b: number, day: number): void {
  const { state, random } = pick;
  const periodsOf = (person: number): number => state.covers[state.lines[person].pattern[day]];
  const sides = [a, b].map((person) => ({
    people: [person],
    room: state.lines[person].rooms[day],
    covered: periodsOf(person),
  }));
  while (sides[0].covered !== sides[1].covered) {
    const [side, other] = sides[1].covered & ~sides[0].covered ? sides : sides.toReversed();
    const helpers = state.teams[day][side.room].filter(
      (person) =>
        periodsOf(person) & other.covered && !(periodsOf(person) & side.covered) && areAlike(pick, a, person),
    );
    if (helpers.length === 0) return;
    const helper = random.pick(helpers);
    side.people.push(helper);
    side.covered |= periodsOf(helper);
  }
  sides.forEach(({ people }, index) => {
    for (const person of people)
      state.set(person, day, state.lines[person].pattern[day], sides[1 - index].room);
  });
}
