import type { Limits } from '@rotaguard/ir';
import { counted, coversPeriod, type Notice, range, type Scenario } from '@rotaguard/scenario';
import {
  countsTowards,
  Catalogue,
  type Counted,
  fewestPeople,
  groupBy,
  peopleText,
  quotasOf,
  type Slot,
  slotOf,
  slotText,
} from '@rotaguard/scenario/internal';
import { Effort } from '@rotaguard/search/internal';
import { TablePricer } from '../pricing/table/pricer.js';
import { TUNING } from '../tuning.js';
import { type Group, type Problem, problemOf } from './problem.js';

interface Periods {
  readonly needed: number;
  readonly staff: number;
  readonly hasPeriods: boolean;
}

const periodsText = ({ needed, hasPeriods }: Periods, isPage: boolean): string =>
  `the rooms need ${counted(needed, isPage ? 'shift' : hasPeriods ? 'person-period' : 'person-day')}`;

export const COUNTING_WORDS = new Catalogue({
  'count.noPattern': ({ person }: { person: string }, { isPage }) =>
    `no ${isPage ? 'choice' : 'pattern'} of days keeps all the rules for ${person}`,
  'count.tooLittle': (params: Periods, { isPage }) =>
    `${periodsText(params, isPage)}; the staff can work at most ${params.staff}`,
  'count.tooMuch': (params: Periods, { isPage }) =>
    `${periodsText(params, isPage)}; the staff must work at least ${params.staff}`,
  'count.shortDay': (params: Slot & Counted & { needed: number; able: number }, voice) =>
    `${slotText(params, voice)} the rooms need ${peopleText(params, params.needed)}${voice.isPage && params.able === 0 ? ', but nobody' : `; only ${params.able}`} can work`,
});

/** Whether counting alone shows that a scenario has no roster. It takes no search. */
export async function isRefutedByCounting(scenario: Scenario, limits: Limits): Promise<boolean> {
  return (await reasonByCounting(problemOf(scenario), Effort.within(limits))) !== undefined;
}

/** Why no roster exists, where counting shows it. */
export async function reasonByCounting(problem: Problem, effort: Effort): Promise<Notice | undefined> {
  const { scenario, groups } = problem;
  const pricer = new TablePricer(problem, effort, { ...TUNING.table.forColumns, ignoreCosts: true });
  const spans: Span[] = [];
  for (const group of groups) {
    if (await effort.budget.poll()) return undefined;
    spans.push(spanOf(problem, pricer, group));
  }
  const stuck = groups.find(({ optional }, index) => !optional && spans[index].least === Infinity);
  if (stuck)
    return COUNTING_WORDS.notice('count.noPattern', { person: scenario.staff[stuck.members[0]].name });

  const needs = problem.cover.roomSets.flat().flatMap((roomSet) => roomSet.needs);
  const needed = total(needs.map(fewestPeople));
  const room = total(needs.map(({ teamSize, overCover }) => (overCover === undefined ? teamSize : Infinity)));
  const most = total(groups.map(({ members }, index) => members.length * Math.max(0, spans[index].most)));
  const least = total(
    groups.map(({ members, optional }, index) => (optional ? 0 : members.length * spans[index].least)),
  );
  const hasPeriods = scenario.periods.length > 1;
  if (most < needed) return COUNTING_WORDS.notice('count.tooLittle', { needed, staff: most, hasPeriods });
  if (least > room) return COUNTING_WORDS.notice('count.tooMuch', { needed: room, staff: least, hasPeriods });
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

function shortSlot({ scenario, groups, cover, exposure }: Problem): Notice | undefined {
  for (const [day, roomSets] of cover.roomSets.entries()) {
    for (const period of range(roomSets.length > 0 ? scenario.periods.length : 0)) {
      const canWork = ({ cellPoints }: Group): boolean =>
        scenario.shifts.some(
          (shift, index) =>
            coversPeriod(shift, period) && cellPoints[day * exposure.duties + index + 1] < Infinity,
        );
      const free = groups.filter(canWork).flatMap(({ members }) => members);
      const needs = roomSets.map((roomSet) => roomSet.needs[period]);
      const quotas = needs
        .flatMap((need) => quotasOf(scenario, need))
        .filter(({ underCover }) => underCover === undefined);
      const kinds = groupBy(quotas, ({ rule, skills }) => JSON.stringify([rule, skills]));
      const demands = [
        { rule: 'teamSize' as const, skills: [], needed: total(needs.map(fewestPeople)) },
        ...[...kinds.values()].map((alike) => ({
          rule: alike[0].rule,
          skills: alike[0].skills,
          needed: total(alike.map(({ count }) => count)),
        })),
      ];
      for (const demand of demands) {
        const able = free.filter((person) => countsTowards(scenario.staff[person], demand)).length;
        if (able < demand.needed)
          return COUNTING_WORDS.notice('count.shortDay', {
            ...slotOf(scenario, day, period),
            ...demand,
            able,
          });
      }
    }
  }
  return undefined;
}

function total(amounts: readonly number[]): number {
  return amounts.reduce((sum, amount) => sum + amount, 0);
}
