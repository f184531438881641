import { range, SATURDAY, weekdayOf } from '../calendar.js';
import type { FairShareClause, LimitClause } from '../clauses.js';
import { contractSize, horizonCaps } from '../contract-size.js';
import { coversPeriod, type Scenario, type Shift } from '../scenario.js';
import type { ScenarioInput } from './schema.js';
import type { Terms } from './terms.js';

/**
 * Gives everyone their share of the nights, of the weekend days and of all the shifts that the rooms need: in
 * proportion to the size of their contract, among those who may work them, and rounded up. Of all the shifts, falling
 * short of the share rounded down costs too, since otherwise someone could be left with none.
 */
export function withFairShares(
  scenario: Scenario,
  terms: readonly Terms[],
  fairShare: ScenarioInput['fairShare'],
): Scenario {
  if (!fairShare) return scenario;
  const { calendar, shifts, staff } = scenario;
  const days = range(calendar.days);
  const contractSizes = staff.map((person, index) => {
    const { entry, keys, employed } = terms[index];
    // A limit of one's own, and the hours from an FTE, allow for `from` and `until` already.
    const share =
      (keys.fte ?? entry.maxDays ?? entry.maxHours) === undefined
        ? (employed.to - employed.from) / calendar.days
        : 1;
    return share * contractSize(scenario, person);
  });
  const bans = staff.map((person) => horizonCaps(scenario, person).filter(({ limit }) => limit === 0));

  function shares(
    kind: FairShareClause['kind'],
    weight: number | undefined,
    needed: () => number,
    isAble: (own: readonly LimitClause[]) => boolean,
  ): FairShareClause[][] {
    const total = weight ? needed() : 0;
    const sizes = contractSizes.map((size, person) => (isAble(bans[person]) ? size : 0));
    const whole = sizes.reduce((sum, size) => sum + size, 0);
    return sizes.map((size) => {
      if (!weight || !total || !size) return [];
      const least = kind === 'fairTotal' ? Math.floor((total * size) / whole + 1e-9) : 0;
      const most = { kind, weight, share: Math.ceil((total * size) / whole - 1e-9) };
      return least > 0 ? [most, { kind, weight, share: least, side: 'min' }] : [most];
    });
  }

  const nights = shifts.filter(({ night }) => night);
  const weekendDays = days.filter((day) => weekdayOf(calendar, day) >= SATURDAY);
  const all = [
    shares(
      'fairNights',
      fairShare.nights,
      () => shiftsNeeded(scenario, days, nights),
      (own) => nights.some((night) => !own.some(({ duties }) => duties?.includes(shifts.indexOf(night) + 1))),
    ),
    shares(
      'fairWeekends',
      fairShare.weekends,
      () => shiftsNeeded(scenario, weekendDays, shifts),
      (own) => own.every(({ count }) => count !== 'weekends'),
    ),
    shares(
      'fairTotal',
      fairShare.total,
      () => shiftsNeeded(scenario, days, shifts),
      () => true,
    ),
  ];
  return {
    ...scenario,
    staff: staff.map((person, index) => ({
      ...person,
      clauses: [...person.clauses, ...all.flatMap((each) => each[index])],
    })),
  };
}

/** The fewest of these shifts that can cover their periods on these days. */
function shiftsNeeded(
  { rooms, periods }: Scenario,
  days: readonly number[],
  shifts: readonly Shift[],
): number {
  const lengthOf = (shift: Shift): number =>
    range(periods.length).filter((period) => coversPeriod(shift, period)).length;
  let total = 0;
  for (const period of range(periods.length)) {
    const longest = Math.max(0, ...shifts.filter((shift) => coversPeriod(shift, period)).map(lengthOf));
    if (longest === 0) continue;
    for (const { needs } of rooms) for (const day of days) total += needs[day][period].teamSize / longest;
  }
  return total;
}
