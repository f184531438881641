// The soft rules by which a plan keeps to each fair share, and works off what is carried.
import { longestShift } from '../clock.js';
import { cheapestShortage } from '../cover.js';
import { HOURS } from '../input/shares.js';
import { hoursOff } from '../rules/kind.js';
import { isNarrowed, type Measure, ownMeasure } from '../rules/measure.js';
import type { Share, ShareClause } from '../rules/share.js';
import { unitsOf } from '../rules/totals.js';
import { clausesOf, type Person, type Scenario, withClauses } from '../scenario.js';
import { circlesOf } from './expected.js';
import { divide } from './share.js';
import { amountMissed } from './sickness.js';
import { sumOf } from './terms.js';

/** Nobody makes up for more shifts of a share than this in one plan. The rest stays for the next. */
const MOST_MADE_UP = 3;

/** In replacements, for a shift's hours too few or too many: far more than giving one shift to someone else changes the risk. */
const A_SHIFT_OFF_CONTRACT = 0.1;

/** The scenario with the clauses of its shares and balances made anew, for the days on which each person is there. */
export function withShares(scenario: Scenario): Scenario {
  const { shares = [], staff } = scenario;
  if (shares.length === 0 && !staff.some(hasHoursToKeep)) return scenario;
  const added = [...shares.map((share) => clausesFor(scenario, share)), staff.map(hoursClauses(scenario))];
  let last: { key: string; given: unknown; clauses: ReturnType<typeof clausesOf> } | undefined;
  return withClauses(scenario, (given, person) => {
    const own = added.flatMap((each) => each.at(person) ?? []);
    const key = JSON.stringify(own);
    // The people of one entry share one list for as long as they can. A clause that a program wrote has no path.
    if (last?.given !== given || last.key !== key)
      last = {
        key,
        given,
        clauses: [...given.filter(({ type, path }) => type !== 'share' || !path), ...own],
      };
    return last.clauses;
  });
}

const hasHoursToKeep = ({ terms }: Person): boolean =>
  terms !== undefined &&
  (terms.carried[HOURS] !== undefined ||
    (terms.daysOff.some(({ kind }) => kind === 'unpaid') && sumOf(terms, 'owed') !== undefined));

/** The totals that come nearest to an aim, in whole shifts. Each shift beyond them costs more than the one before. */
function nearest(
  scenario: Scenario,
  measure: Measure,
): (aim: number) => { least: number; most: number; rise: number } {
  const { size, most } = measure.count === 'missedWishes' ? { size: 1, most: 1 } : unitsOf(scenario, measure);
  const rise =
    measure.count === 'hours' ? Math.min(size * most, longestShift(scenario) || Infinity) : size * most;
  const reach = measure.count === 'hours' ? rise / 2 + 1e-9 : rise - 1e-6;
  const rounded = (amount: number, round: (amount: number) => number): number =>
    Number((size * round(amount / size)).toFixed(6)) + 0;
  return (aim) => ({ least: rounded(aim - reach, Math.ceil), most: rounded(aim + reach, Math.floor), rise });
}

function clausesFor(scenario: Scenario, share: Share): ShareClause[][] {
  const { name, kind, measure, points: weight, path } = share;
  const found = scenario.staff.map((): ShareClause[] => []);
  if (weight === 0) return found;
  const [{ parts, circles }, near] = [circlesOf(scenario, share), nearest(scenario, measure)];
  const { rise } = near(0);
  function clauseOf(person: number, most: number): ShareClause {
    const own =
      kind === 'shares' ? { name, ...ownMeasure(measure, clausesOf(scenario, scenario.staff[person])) } : {};
    return { type: 'share', kind, ...own, weight, rise, share: most, path };
  }

  let rate = Infinity;
  for (const { people, expected } of rise > 0 ? circles : []) {
    const there = people.filter((person) => parts[person].size > 0);
    const dues = divide(
      expected,
      there.map((person) => parts[person]),
    );
    const carried = there.map((person, place) => {
      const { terms } = scenario.staff[person];
      if (!terms) return 0;
      // What sickness took counts as done, less what it has taken off the share already.
      const shrunk = (dues[place] * terms.sick.length) / (scenario.calendar.days - terms.sick.length);
      return (
        Math.max(-MOST_MADE_UP * rise, terms.carried[name] ?? 0) +
        Math.max(0, amountMissed(scenario, terms, measure) - shrunk)
      );
    });
    // Balances add up to more or less than nothing once someone has left, and that is nobody's to work off.
    const [all, size] = [
      carried.reduce((a, b) => a + b, 0),
      there.reduce((sum, person) => sum + parts[person].size, 0),
    ];
    if (size > 0) rate = Math.min(rate, expected / size);
    dues.forEach((due, place) => {
      const person = there[place];
      const { least, most } = near(
        Math.min(parts[person].most, due - carried[place] + (all * parts[person].size) / size),
      );
      const clause = clauseOf(person, most);
      // Nobody is refused a wish for the sake of being even.
      const hasLeast = least > 0 && measure.count !== 'missedWishes';

      found[person] = hasLeast ? [clause, { ...clause, share: least, side: 'min' }] : [clause];
    });
  }
  // A student fills no place, but would otherwise get every night, since fewer people are about.
  if (rate < Infinity && isNarrowed(measure) && measure.count !== 'missedWishes')
    for (const person of share.among ?? scenario.staff.keys())
      if (scenario.staff[person].supernumerary && parts[person].can === 'some' && found[person].length === 0)
        found[person] = [clauseOf(person, near(rate * parts[person].size).most)];
  return found;
}

/**
 * For someone who carries hours. Sickness excuses the hard least, so their other days' hours are kept here. Of anyone else,
 * all that is asked is that they do not work back their unpaid leave.
 */
function hoursClauses(scenario: Scenario): (person: Person) => ShareClause[] {
  const { days, periods } = scenario.calendar;
  const measure = { count: 'hours' } as const;
  const near = nearest(scenario, measure);
  const aShift = A_SHIFT_OFF_CONTRACT * scenario.pointsPerReplacement;
  // Working off hours is no reason to leave a room short.
  const [under, over] = [aShift, Math.min(aShift, cheapestShortage(scenario) / 2)].map((points) =>
    Number((points / (near(0).rise || 1)).toPrecision(1)),
  );

  return (person) => {
    const { terms, optional, path = [] } = person;
    if (!terms || !hasHoursToKeep(person) || optional || !near(0).rise) return [];
    const { [HOURS]: carried = 0 } = terms.carried;
    const [owed, least] = [sumOf(terms, 'owed'), sumOf(terms, 'least')];
    const hours = owed ?? (least?.sick ? least : undefined);
    if (!hours) return [];
    // What the earlier days of a period have left over is no balance yet, and the rest of it can make up for that.
    const reach =
      terms.tolerance * (periods?.length ?? 1) + ((periods?.[0].from ?? 0) < 0 ? Math.abs(carried) : 0);
    const due =
      hours.all -
      Math.max(hours.sick, amountMissed(scenario, terms, measure)) -
      hoursOff(terms.daysOff, { from: 0, to: days }, 'paid', 'unpaid', 'holiday');
    const aim = near(Math.max(0, due - (owed ? Math.max(-reach, Math.min(reach, carried)) : 0)));
    const common = {
      type: 'share',
      kind: 'carried',
      ...measure,
      rise: aim.rise,
      path: [...path, 'carried', HOURS],
    } as const;
    if (!(HOURS in terms.carried))
      return [
        {
          ...common,
          path: [...path, 'leave'],
          weight: over,
          share: near(Math.max(0, due) + Math.max(0, terms.tolerance - aim.rise / 2)).most,
        },
      ];
    return [
      ...(owed ? [{ ...common, weight: over, share: aim.most }] : []),
      ...(aim.least > 0 ? [{ ...common, weight: under, share: aim.least, side: 'min' as const }] : []),
    ];
  };
}
