// Work and refusals that fall very unevenly on people with the same rules, where the scenario asks for nothing else.
import { groupBy } from '../group.js';
import type { Roster } from '../roster.js';
import { amountWorked, ownMeasure } from '../rules/measure.js';
import { clausesOf, gistOf, type Person, type Scenario } from '../scenario.js';

interface Amount {
  readonly person: number;
  readonly amount: number;
}

export interface Uneven {
  readonly of: 'days' | 'missedWishes';
  readonly least: Amount;
  readonly most: Amount;
}

/** A difference that anyone would notice: this many, and more than twice as much. */
const LEAST_DIFFERENCE = 3;

/** For each of the two counts, the widest such difference, if there is one. Nobody's least total or share is second-guessed. */
export function unevenIn(scenario: Scenario, roster: Roster): Uneven[] {
  const { staff, shares = [] } = scenario;
  const rulesOf = (person: Person): string =>
    JSON.stringify([person.skills, person.hourlyCost, person.supernumerary]) +
    clausesOf(scenario, person).map(gistOf).join();
  const hasLeast = (person: Person): boolean =>
    clausesOf(scenario, person).some(
      (clause) =>
        (clause.type === 'limit' && clause.side === 'min') ||
        clause.kind === 'fairTotal' ||
        (clause.type === 'share' &&
          clause.kind === 'shares' &&
          !clause.duties &&
          clause.count !== 'missedWishes'),
    );
  const hasWishes = (person: Person): boolean =>
    clausesOf(scenario, person).some(({ kind }) => kind === 'wish');

  return (['days', 'missedWishes'] as const).flatMap((of): Uneven[] => {
    if (of === 'missedWishes' && shares.some(({ measure }) => measure.count === of)) return [];
    const lines = roster.filter(
      ({ person }) =>
        !staff[person].optional && (of === 'days' ? !hasLeast(staff[person]) : hasWishes(staff[person])),
    );
    const found = [...groupBy(lines, ({ person }) => rulesOf(staff[person])).values()].flatMap((alike) => {
      if (alike.length < 2) return [];
      const measure = ownMeasure({ count: of }, clausesOf(scenario, staff[alike[0].person]));
      const amounts = alike
        .map((line) => ({
          person: line.person,
          amount: amountWorked({ frame: scenario, history: [] }, measure, line),
        }))
        .sort((a, b) => a.amount - b.amount);
      const [least, most] = [amounts[0], amounts[amounts.length - 1]];
      return most.amount - least.amount >= LEAST_DIFFERENCE && most.amount > 2 * least.amount
        ? { of, least, most }
        : [];
    });
    return found.sort((a, b) => b.most.amount - b.least.amount - a.most.amount + a.least.amount).slice(0, 1);
  });
}
