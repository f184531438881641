import type { Limits } from '@rotaguard/ir';
import { counted, coversPeriod, describeSlot, range, type Scenario } from '@rotaguard/scenario';
import { countsTowards, describeQuota, fewestPeople, quotasOf } from '@rotaguard/scenario/internal';
import { Effort } from '@rotaguard/search/internal';
import { TablePricer } from '../pricing/table/pricer.js';
import { TUNING } from '../tuning.js';
import { type Group, type Problem, problemOf } from './problem.js';

/** Whether counting alone shows that a scenario has no roster. It takes no search. */
export async function isRefutedByCounting(scenario: Scenario, limits: Limits): Promise<boolean> {
  return (await reasonByCounting(problemOf(scenario), Effort.within(limits))) !== undefined;
}

/** Why no roster exists, where counting shows it. */
export async function reasonByCounting(problem: Problem, effort: Effort): Promise<string | undefined> {
  const { scenario, groups } = problem;
  const pricer = new TablePricer(problem, effort, { ...TUNING.table.forColumns, ignoreCosts: true });
  const spans: Span[] = [];
  for (const group of groups) {
    if (await effort.budget.poll()) return undefined;
    spans.push(spanOf(problem, pricer, group));
  }
  const stuck = groups.find(({ optional }, index) => !optional && spans[index].least === Infinity);
  if (stuck) return `no pattern of days keeps all the rules for ${scenario.staff[stuck.members[0]].name}`;

  const needs = problem.cover.pools.flat().flatMap((pool) => pool.needs);
  const needed = total(needs.map(fewestPeople));
  const room = total(needs.map(({ teamSize, overCover }) => (overCover === undefined ? teamSize : Infinity)));
  const most = total(groups.map(({ members }, index) => members.length * Math.max(0, spans[index].most)));
  const least = total(
    groups.map(({ members, optional }, index) => (optional ? 0 : members.length * spans[index].least)),
  );
  const unit = scenario.periods.length === 1 ? 'person-day' : 'person-period';
  if (most < needed) return `the rooms need ${counted(needed, unit)}; the staff can work at most ${most}`;
  if (least > room) return `the rooms need ${counted(room, unit)}; the staff must work at least ${least}`;
  return shortSlot(problem);
}

/** The fewest and the most periods that one member can work. */
interface Span {
  readonly least: number;
  readonly most: number;
}

function spanOf({ scenario, exposure }: Problem, pricer: TablePricer, group: Group): Span {
  const lengths = [
    0,
    ...scenario.shifts.map(
      (shift) => scenario.periods.filter((_, period) => coversPeriod(shift, period)).length,
    ),
  ];
  const cheapest = (sign: number): number => {
    const cellCosts = group.cellPoints.map((points, cell) =>
      points === Infinity ? points : sign * lengths[cell % exposure.duties],
    );
    return Math.ceil(pricer.leastCost(group, cellCosts) - 1e-9) + 0;
  };
  return { least: cheapest(1), most: 0 - cheapest(-1) };
}

function shortSlot({ scenario, groups, cover, exposure }: Problem): string | undefined {
  for (const [day, pools] of cover.pools.entries()) {
    for (const period of range(pools.length > 0 ? scenario.periods.length : 0)) {
      const canWork = ({ cellPoints }: Group): boolean =>
        scenario.shifts.some(
          (shift, index) =>
            coversPeriod(shift, period) && cellPoints[day * exposure.duties + index + 1] < Infinity,
        );
      const free = groups.filter(canWork).flatMap(({ members }) => members);
      const reason = shortfall(
        scenario,
        pools.map(({ needs }) => needs[period]),
        free,
      );
      if (reason) return `${describeSlot(scenario, day, period)} ${reason}`;
    }
  }
  return undefined;
}

function shortfall(
  scenario: Scenario,
  needs: Scenario['rooms'][0]['needs'][0],
  free: readonly number[],
): string | undefined {
  const needed = total(needs.map(fewestPeople));
  if (free.length < needed)
    return `the rooms need ${counted(needed, 'person', 'people')}; only ${free.length} can work`;
  const quotas = needs
    .flatMap((need) => quotasOf(scenario, need))
    .filter(({ underCover }) => underCover === undefined);
  for (const [kind, quota] of new Map(quotas.map((each) => [describeQuota(each, 0), each]))) {
    const wanted = total(quotas.map((each) => (describeQuota(each, 0) === kind ? each.count : 0)));
    const able = free.filter((person) => countsTowards(scenario.staff[person], quota)).length;
    if (able < wanted) return `the rooms need ${describeQuota(quota, wanted)}; only ${able} can work`;
  }
  return undefined;
}

function total(amounts: readonly number[]): number {
  return amounts.reduce((sum, amount) => sum + amount, 0);
}
