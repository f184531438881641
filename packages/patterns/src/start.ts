import { coversPeriod, type Need, range, REST } from '@rotaguard/scenario';
import type { Context } from './context.js';
import { solveInteger } from './integer.js';
import { cellCostsAt, type Prices } from './prices.js';
import { findPatterns } from './pricing/find.js';
import { type Column, columnOf, leftOff, type Problem, remainderOf, type Selection } from './problem.js';

/** Sweeps in a row that may bring no gain. */
const PATIENCE = 12;
/** The share of the time that may go on soft cover. */
const SHARE_FOR_SOFT_COVER = 0.15;

/** How many people, or people with one skill, all rooms together need in one period of one day. */
interface Tally extends Omit<Need, 'skills'> {
  readonly day: number;
  readonly period: number;
  readonly skill?: string;
  have: number;
  /** Grows for as long as the tally is off, until someone would rather break another. */
  weight: number;
}

/**
 * A first selection with no LP, so that there is a roster to give almost at once. Each person in turn takes the
 * pattern that best mends the cover. It can fail where the rules are tight, and then its columns are seeds.
 *
 * @param given Patterns that some people start with.
 */
export async function quickStart(
  context: Context,
  prices: Prices,
  given: readonly Column[] = [],
): Promise<{ columns: Column[]; selection?: Selection }> {
  const { problem, budget, random, secondsLeft } = context;
  const tallies = talliesOf(problem);
  const vacant = [...remainderOf(problem, given).counts].flatMap((count, group) =>
    Array<number>(count).fill(group),
  );
  const seats = [...given.map(({ group }) => group), ...random.shuffled(vacant)];
  const columns = [...given];
  const heaviest = tallies.reduce(
    (most, { underCover = 0, overCover = 0 }) => Math.max(most, underCover, overCover),
    0,
  );
  const hardCost = 2 * heaviest * problem.pointCost + 1000 * problem.precision.priceStep;

  function count({ group, pattern }: Column, change: number): void {
    for (const tally of tallies) if (serves(problem, group, pattern[tally.day], tally)) tally.have += change;
  }

  /** @param share The part of each tally that should be met by now. */
  function bestResponse(group: number, share: number): Column | undefined {
    const cellCosts = cellCostsAt(problem, group, prices);
    const { duties } = problem.exposure;
    for (const tally of tallies) {
      const short = share * tally.teamSize - tally.have - 0.5;
      const points = short > 0 ? tally.underCover : tally.overCover;
      const urge = tally.weight * (1 + 0.2 * random.fraction());
      const gain =
        points === undefined ? hardCost * short * urge : points * problem.pointCost * (short > 0 ? urge : -1);
      for (let duty = 1; duty < duties; duty++) {
        if (serves(problem, group, duty, tally)) cellCosts[tally.day * duties + duty] -= gain;
      }
    }
    const best = findPatterns(problem.roughPricer, problem.groups[group], { cellCosts, count: 1 }).found.at(
      0,
    );
    if (problem.groups[group].optional && !(best && best.cost < 0)) return leftOff(problem, group);
    return best && columnOf(problem, group, best.pattern);
  }

  /** Gives each person their turn, and says whether all had it. It ends early once the cover is whole. */
  async function sweep(from: number): Promise<boolean> {
    for (let seat = from; seat < seats.length; seat++) {
      const isNew = seat === columns.length;
      const share = isNew ? (seat + 1) / seats.length : 1;
      if (await budget.poll()) return false;
      if (!isNew) count(columns[seat], -1);
      const column = bestResponse(seats[seat], share);
      if (!column) return false;
      count((columns[seat] = column), 1);
      if (share === 1 && !tallies.some(isOff)) break;
    }
    return true;
  }

  for (const column of given) count(column, 1);
  const stopAt = (1 - SHARE_FOR_SOFT_COVER) * secondsLeft();
  let best: { columns: Column[]; cost: number } | undefined;
  for (let stale = 0, from = given.length; stale < PATIENCE && (await sweep(from)); stale++, from = 0) {
    const cost = tallies.reduce(
      (sum, tally) => sum + problem.pointCost * pointsOf(tally),
      columns.reduce((sum, column) => sum + column.cost, 0),
    );
    if (cost < (best?.cost ?? Infinity)) [best, stale] = [{ columns: [...columns], cost }, 0];
    if (best && (!tallies.some(isOff) || secondsLeft() <= stopAt)) break;
    for (const tally of tallies) {
      if (isOff(tally)) tally.weight *= pointsOf(tally) === Infinity ? 2 : 1.3;
    }
  }
  if (!best) return { columns };
  return {
    columns: best.columns,
    selection: (await solveInteger(context, remainderOf(problem, best.columns), [])).selection,
  };
}

/** What a tally costs as it stands: `Infinity` if it breaks a rule. */
function pointsOf({ teamSize, have, underCover = Infinity, overCover = Infinity }: Tally): number {
  return have === teamSize
    ? 0
    : have < teamSize
      ? underCover * (teamSize - have)
      : overCover * (have - teamSize);
}

/** Whether a tally breaks a rule, or pays for too few people. */
function isOff(tally: Tally): boolean {
  return pointsOf(tally) === Infinity || (tally.have < tally.teamSize && pointsOf(tally) > 0);
}

function serves(
  { scenario, groups }: Problem,
  group: number,
  duty: number,
  { period, skill }: Tally,
): boolean {
  if (duty === REST || !coversPeriod(scenario.shifts[duty - 1], period)) return false;
  return skill === undefined || scenario.staff[groups[group].members[0]].skills.includes(skill);
}

function talliesOf({ scenario, cover }: Problem): Tally[] {
  return cover.pools.flatMap((pools, day) =>
    range(pools.length > 0 ? scenario.periods.length : 0).flatMap((period) => {
      const needs = pools.map((pool) => pool.needs[period]);
      const slot = { day, period, have: 0, weight: 1 };
      const skills = new Map<string, number>();
      for (const { skill, count } of needs.flatMap((need) => need.skills))
        skills.set(skill, (skills.get(skill) ?? 0) + count);
      return [
        {
          ...slot,
          teamSize: needs.reduce((sum, { teamSize }) => sum + teamSize, 0),
          underCover: needs.every(({ underCover }) => underCover !== undefined)
            ? needs[0].underCover
            : undefined,
          overCover: needs.find(({ overCover }) => overCover !== undefined)?.overCover,
        },
        ...[...skills].map(([skill, teamSize]) => ({ ...slot, skill, teamSize, overCover: 0 })),
      ];
    }),
  );
}
