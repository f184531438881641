import { Budget } from '@rotaguard/ir';
import { type Demand, type Easing, membersOf } from './demands.js';
import { leastThatHolds, setAside, type Test, whittle } from './trials.js';
import { kindOf } from '@rotaguard/scenario/internal';

/** Of the time that is left, so that some remains to see where cover must give way. */
const SHARES = { forOneChange: 0.25, forSeveral: 0.4 };
/** A shortage that takes more changes than this is better met by accepting it. */
const MOST_CHANGES = 6;

export function isHeadCount({ demand }: Easing): boolean {
  return 'rooms' in demand && (demand.side === 'least' || demand.side === 'most');
}

/** The demands to set aside: one if that will do, or else a few, or else the head counts. */
async function chooseChanges(
  demands: readonly Demand[],
  conflict: readonly Demand[],
  hasRoster: Test,
  budget: Budget,
): Promise<Easing[]> {
  // Money comes first. One day's rule for one person is a smaller thing to give up than a contract, and that than cover.
  const size = (demand: Demand): number =>
    'max' in demand
      ? -1
      : ('people' in demand ? Number(demand.clause.type !== 'day') : 2) + membersOf(demand).length / 1e4;
  const forOne = new Budget(budget.remaining(SHARES.forOneChange));
  for (const demand of conflict.toSorted((a, b) => size(a) - size(b)))
    if (!forOne.reached() && (await hasRoster([{ demand }]))) return [{ demand }];

  const fewestOf = (aside: readonly Demand[], within: Budget): Promise<Demand[]> =>
    whittle(aside, (kept) => hasRoster(setAside(kept)), within);
  const forSeveral = new Budget(budget.remaining(SHARES.forSeveral));
  const several = await fewestOf(demands.toReversed(), forSeveral);
  const isFinished = !forSeveral.reached();
  if (isFinished && several.length <= MOST_CHANGES) return setAside(several);

  const headCounts = setAside(demands).filter(isHeadCount);
  if (await hasRoster(headCounts)) return headCounts;
  const fewest = isFinished ? several : await fewestOf(several, budget);
  return isFinished || !budget.reached() ? setAside(fewest) : [];
}

export async function findRemedy(
  demands: readonly Demand[],
  conflict: readonly Demand[],
  hasRoster: Test,
  budget: Budget,
): Promise<Easing[]> {
  const easings = await chooseChanges(demands, conflict, hasRoster, budget);
  for (const [index, { demand }] of easings.entries()) {
    if (!('people' in demand)) continue;
    const holdsWith = (change: Partial<Easing>): Promise<boolean> =>
      hasRoster(easings.with(index, { ...easings[index], ...change }));
    const by = kindOf(demand.clause).ease
      ? await leastThatHolds(2 ** 14, (amount) => holdsWith({ by: amount }), budget)
      : undefined;
    easings[index] = { demand, by };
    easings[index] = {
      demand,
      by,
      members: await leastThatHolds(demand.people.length, (members) => holdsWith({ members }), budget),
    };
  }
  return easings;
}
