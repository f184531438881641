import { coversPeriod, type Need, range, REST } from '@rotaguard/scenario';
import type { Context } from './context.js';
import { solveInteger } from './integer.js';
import { cellCostsAt, type Prices } from './prices.js';
import { findPatterns } from './pricing/round.js';
import { type Column, columnOf, leftOff, type Problem, remainderOf, type Selection } from './problem.js';

const MOST_SWEEPS = 12;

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
  const { problem, budget, random } = context;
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
      const hard = hardCost * tally.weight * short * (1 + 0.2 * random.fraction());
      const gain = points === undefined ? hard : Math.sign(short) * points * problem.pointCost;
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

  for (const column of given) count(column, 1);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    for (const [seat, group] of seats.entries()) {
      if (sweep === 0 && seat < given.length) continue;
      if (await budget.poll()) return { columns };
      if (sweep > 0) count(columns[seat], -1);
      const column = bestResponse(group, sweep > 0 ? 1 : (seat + 1) / seats.length);
      if (!column) return { columns };
      count((columns[seat] = column), 1);
      if (columns.length === seats.length && !tallies.some(breach)) {
        return {
          columns,
          selection: (await solveInteger(context, remainderOf(problem, columns), [])).selection,
        };
      }
    }
    for (const tally of tallies) if (breach(tally)) tally.weight *= 2;
  }
  return { columns };
}

/** By how many people a tally breaks a hard rule: positive for too few. */
function breach({ teamSize, have, underCover, overCover }: Tally): number {
  return (have < teamSize ? underCover : overCover) === undefined ? teamSize - have : 0;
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
