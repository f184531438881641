import { everyLine, type Random, range, type Roster, type Scenario } from '@rotaguard/scenario';
import { type Counter, placeRulesOf } from '@rotaguard/scenario/internal';
import { compiledStaff } from './compiled.js';
import { withoutLeftOff } from './state.js';
import { TUNING } from './tuning.js';

/**
 * Some of the days, which one thread may change while other threads change the rest. Their rosters can be joined if
 * each leaves every rule in its old state at the end of its days, and uses only its share of the slack in each total.
 */
export interface Part {
  /** For each day, 1 if it belongs to this part. */
  readonly isOwn: Uint8Array;
  readonly index: number;
  readonly count: number;
}

/** How many parts a horizon has room for. */
export function mostParts(scenario: Scenario): number {
  const { calendar, staff } = scenario;
  // Whether someone is left off, and their side rules, are known only from all their days at once.
  if (staff.some(({ optional }, person) => optional || compiledStaff(scenario)[person].sideRules.length > 0))
    return 1;
  // So is a rule on rooms that spans days. A change of room at a cut costs only its points.
  if (
    placeRulesOf(scenario).some(({ isTotal, reach, mayBeUnseen }) => isTotal || (reach > 0 && !mayBeUnseen))
  )
    return 1;
  return Math.max(1, Math.floor(calendar.days / TUNING.fewestDaysInAPart));
}

/** Cuts the horizon at random into stretches of equal length, of which one wraps round its end. */
export function cutHorizon({ calendar: { days } }: Scenario, count: number, random: Random): Part[] {
  const offset = random.below(days);
  const ownerOf = (day: number): number => Math.floor((((day + offset) % days) * count) / days);
  return range(count).map((index) => ({
    isOwn: Uint8Array.from(range(days), (day) => Number(ownerOf(day) === index)),
    index,
    count,
  }));
}

/** A counter whose limits let a part move a total by its share. The odd units go to other parts for other people. */
export function shareOfSlack(
  counter: Counter,
  total: number,
  { index, count }: Part,
  person: number,
): Counter {
  const step = counter.amounts.byKind.reduce((most, amounts) => Math.max(most, ...amounts), 1);
  const isFirst = (index + person) % count === 0;
  function share(slack: number): number {
    if (slack === Infinity) return slack;
    const even = step * Math.floor(slack / step / count);
    return isFirst ? slack - (count - 1) * even : even;
  }
  return {
    ...counter,
    least: counter.least > 0 ? total - share(total - counter.least) : 0,
    most: total + share(counter.most - total),
    softLimits: counter.softLimits.map(({ sign, limit, points, rise }) => {
      const slack = sign * (limit - total);
      return { sign, points, rise, limit: slack > 0 ? total + sign * share(slack) : limit };
    }),
  };
}

/** The roster with each part's own days. A part without a roster keeps the old ones. */
export function joinParts(
  scenario: Scenario,
  old: Roster,
  parts: readonly Part[],
  rosters: readonly (Roster | undefined)[],
): Roster {
  const lines = everyLine(scenario, old);
  parts.forEach(({ isOwn }, index) => {
    for (const { person, pattern, rooms } of rosters[index] ?? []) {
      for (let day = 0; day < isOwn.length; day++) {
        if (isOwn[day] === 0) continue;
        lines[person].pattern[day] = pattern[day];
        lines[person].rooms[day] = rooms[day];
      }
    }
  });
  return withoutLeftOff(scenario, lines);
}
