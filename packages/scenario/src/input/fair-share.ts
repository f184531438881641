import { range, SATURDAY, weekdayOf } from '../calendar.js';
import type { FairShareClause, LimitClause } from '../clauses.js';
import { contractSize, horizonCaps } from '../contract-size.js';
import { coversPeriod, type Scenario, type Shift } from '../scenario.js';
import type { ScenarioInput } from './schema.js';
import type { Terms } from './terms.js';

/**
 * Gives everyone their share of the nights, of the weekend days and of all the shifts that the rooms need: in
 * proportion to the size of their contract, among those who may work them, less what they carry over, and rounded up. Of all the shifts, falling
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
  const parts = partsOf(scenario, terms);

  function shares(
    kind: FairShareClause['kind'],
    key: keyof Parts,
    when: readonly number[],
    which: readonly Shift[],
  ): FairShareClause[][] {
    const weight = fairShare?.[key];
    const total = weight ? shiftsNeeded(scenario, when, which) : 0;
    return parts[key].map((part, person) => {
      if (!weight || !total || !part) return [];
      const exact = total * part - (key === 'total' ? 0 : (terms[person].entry.carried?.[key] ?? 0));
      const least = key === 'total' ? Math.floor(exact + 1e-9) : 0;
      const most = { kind, weight, share: Math.max(0, Math.ceil(exact - 1e-9)) };
      return least > 0 ? [most, { kind, weight, share: least, side: 'min' }] : [most];
    });
  }

  const all = [
    shares(
      'fairNights',
      'nights',
      days,
      shifts.filter(({ night }) => night),
    ),
    shares(
      'fairWeekends',
      'weekends',
      days.filter((day) => weekdayOf(calendar, day) >= SATURDAY),
      shifts,
    ),
    shares('fairTotal', 'total', days, shifts),
  ];
  return {
    ...scenario,
    staff: staff.map((person, index) => ({
      ...person,
      clauses: [...person.clauses, ...all.flatMap((each) => each[index])],
    })),
  };
}

/** For each kind of share, the part of the whole that falls to each person. */
type Parts = Record<'nights' | 'weekends' | 'total', number[]>;

export function partsOf(scenario: Scenario, terms: readonly Terms[]): Parts {
  const { calendar, shifts, staff } = scenario;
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
  function among(isAble: (own: readonly LimitClause[]) => boolean): number[] {
    const sizes = contractSizes.map((size, person) => (isAble(bans[person]) ? size : 0));
    const whole = sizes.reduce((sum, size) => sum + size, 0);
    return sizes.map((size) => size && size / whole);
  }
  return {
    nights: among((own) =>
      shifts.some(({ night }, shift) => night && !own.some(({ duties }) => duties?.includes(shift + 1))),
    ),
    weekends: among((own) => own.every(({ count }) => count !== 'weekends')),
    total: among(() => true),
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
