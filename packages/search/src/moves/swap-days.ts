import { TUNING } from '../tuning.js';
import type { Move, Picker } from './move.js';

/** Two people trade their duties and rooms on some days, which leaves every head count as it is. */
export function swapDays(pick: Picker): Move {
  const days = new Int32Array(pick.state.days + 1);
  return () => {
    const day = pick.startDay();
    const a = pick.startPerson(day);
    // The best stand-in is someone whom the team already meets.
    const isKnown = pick.random.fraction() < TUNING.swaps.withAcquaintance;
    const b = isKnown ? pick.acquaintanceOf(pick.teammateOf(a, day), day) : pick.person();
    if (a === b) return;
    for (let count = pickDays(pick, a, b, day, days); count > 0; count--) swap(pick, a, b, days[count - 1]);
  };
}

/** Two whole teams trade days, so that neither is broken up. */
export function swapTeams(pick: Picker): Move {
  const days = new Int32Array(pick.state.days + 1);
  return () => {
    const day = pick.startDay();
    const first = pick.teamOf(pick.startPerson(day), day);
    const second = pick.teamOf(pick.person(), pick.day());
    const ours = without(first, second);
    const theirs = without(second, first);
    const pairs = Math.min(ours.length, theirs.length);
    if (pairs === 0) return;
    const turn = pick.random.below(theirs.length);
    for (let count = pickDays(pick, ours[0], theirs[turn], day, days); count > 0; count--) {
      for (let place = 0; place < pairs; place++)
        swap(pick, ours[place], theirs[(place + turn) % theirs.length], days[count - 1]);
    }
  };
}

/** Two whole teams trade their shifts and rooms on some days, so that everyone meets whom they met before. */
export function swapPlaces(pick: Picker): Move {
  const days = new Int32Array(pick.state.days + 1);
  return () => {
    const [a, b] = [pick.person(), pick.person()];
    const count = pickDays(pick, a, b, pick.day(), days);
    for (const day of days.subarray(0, count)) {
      const [ours, theirs] = [pick.teamOf(a, day), pick.teamOf(b, day)];
      if (ours.length === theirs.length && !ours.includes(b))
        ours.forEach((person, place) => swap(pick, person, theirs[place], day));
    }
  };
}

/** Writes one day, one day and another that evens out the work, or a range of days. Returns how many. */
function pickDays(pick: Picker, a: number, b: number, day: number, days: Int32Array): number {
  const { random, state, isFree } = pick;
  const { oneDay, twoDays, shortRange, shortReach, longReach, triesToEvenOut } = TUNING.swaps;
  const kind = random.fraction();
  days[0] = day;
  if (kind < oneDay) return 1;
  if (kind < oneDay + twoDays) {
    const ours = state.lines[a].pattern;
    const theirs = state.lines[b].pattern;
    const lead = Math.sign(ours[day]) - Math.sign(theirs[day]);
    for (let tries = 0; tries < triesToEvenOut; tries++) {
      const other = (days[1] = pick.day());
      if (other !== day && Math.sign(theirs[other]) - Math.sign(ours[other]) === lead) return 2;
    }
    return 1;
  }
  const reach = kind < oneDay + twoDays + shortRange ? 1 + random.below(shortReach) : longReach;
  const from = random.below(2) ? day : day - reach;
  let count = 0;
  for (let each = Math.max(0, from); each <= from + reach && each < state.days; each++)
    if (isFree[each]) days[count++] = each;
  return count;
}

function swap({ state }: Picker, a: number, b: number, day: number): void {
  const { duties, rooms } = state.now;
  const ours = a * state.days + day;
  const theirs = b * state.days + day;
  const duty = duties[ours];
  const room = rooms[ours];
  state.set(a, day, duties[theirs], rooms[theirs]);
  state.set(b, day, duty, room);
}

function without(people: readonly number[], others: readonly number[]): number[] {
  const rest: number[] = [];
  for (const person of people) if (!others.includes(person)) rest.push(person);
  return rest;
}
