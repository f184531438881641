import type { Limits } from '@rotaguard/ir';
import {
  coversPeriod,
  type Need,
  type Notice,
  periodsByDuty,
  range,
  REST,
  type Scenario,
} from '@rotaguard/scenario';
import { countsTowards, fewestPeople, groupBy, quotasOf, slotOf, wageOf } from '@rotaguard/scenario/internal';
import { Effort } from '@rotaguard/search/internal';
import { TablePricer } from '../pricing/table/pricer.js';
import { TUNING } from '../tuning.js';
import { isOver, total } from './caps.js';
import { type Group, type Problem, problemOf } from './problem.js';
import { COUNTING_WORDS } from './words.js';

/** Why a scenario has no roster, if counting alone shows that. It takes no search. */
export async function refutationByCounting(scenario: Scenario, limits: Limits): Promise<Notice | undefined> {
  const [problem, effort] = [problemOf(scenario), Effort.within(limits)];
  return (
    (await reasonByCounting(problem, effort)) ??
    (await shortSkill(problem, effort)) ??
    dearContracts(problem, effort)
  );
}

/** The least that each person must be paid, if that alone is over the budget. */
function dearContracts(problem: Problem, effort: Effort): Notice | undefined {
  const {
    scenario,
    groups,
    exposure: { duties },
  } = problem;
  const max = scenario.budget?.max;
  if (max === undefined) return undefined;
  const pricer = countingPricer(problem, effort);
  const least = total(
    groups.map((group) => {
      if (group.optional || effort.budget.reached()) return 0;
      const wages = group.cellPoints.map((points, cell) =>
        points === Infinity
          ? points
          : wageOf(scenario, group.members[0], Math.floor(cell / duties), cell % duties),
      );
      return group.members.length * Math.max(0, pricer.leastCost(group, wages));
    }),
  );
  return isOver(least, max)
    ? COUNTING_WORDS.notice('count.overBudget', { least: Math.floor(least), max })
    : undefined;
}

/** Why no roster exists, where counting shows it. */
export async function reasonByCounting(problem: Problem, effort: Effort): Promise<Notice | undefined> {
  const { scenario, groups } = problem;
  const pricer = countingPricer(problem, effort);
  const periods = range(scenario.periods.length).filter((period) =>
    scenario.shifts.some((shift) => !shift.booked && coversPeriod(shift, period)),
  );
  const spans: Span[] = [];
  for (const group of groups) {
    if (await effort.budget.poll()) return undefined;
    const counts = (_day: number, period: number): boolean =>
      periods.includes(period) && !scenario.staff[group.members[0]].supernumerary;
    const [least, most] = [1, -1].map((sign) => extremeOf(problem, pricer, group, counts, sign));
    spans.push({ least, most });
  }
  const stuck = groups.find(({ optional }, index) => !optional && spans[index].least === Infinity);
  if (stuck)
    return COUNTING_WORDS.notice('count.noPattern', { person: scenario.staff[stuck.members[0]].name });

  const needs = problem.cover.roomSets
    .flat()
    .flatMap((roomSet) => periods.map((period) => roomSet.needs[period]));
  const needed = total(needs.map(fewestPeople));
  const room = total(needs.map(mostPeople));
  const most = total(groups.map(({ members }, index) => members.length * Math.max(0, spans[index].most)));
  const least = total(
    groups.map(({ members, optional }, index) => (optional ? 0 : members.length * spans[index].least)),
  );
  const hasPeriods = scenario.periods.length > 1;
  if (most < needed) return COUNTING_WORDS.notice('count.tooLittle', { needed, staff: most, hasPeriods });
  if (least > room) return COUNTING_WORDS.notice('count.tooMuch', { needed: room, staff: least, hasPeriods });
  return shortSlot(problem) ?? crowdedSlot(problem);
}

/** The fewest and the most periods that one member can work. */
interface Span {
  readonly least: number;
  readonly most: number;
}

function countingPricer(problem: Problem, effort: Effort): TablePricer {
  return new TablePricer(problem, effort, { ...TUNING.table.forColumns, ignoreCosts: true });
}

/** Of the periods that count, the fewest that one member can work, or with a `sign` of -1 the most. */
function extremeOf(
  { scenario: { shifts, periods }, exposure: { duties } }: Problem,
  pricer: TablePricer,
  group: Group,
  counts: (day: number, period: number) => boolean,
  sign: number,
): number {
  const cellCosts = group.cellPoints.map((points, cell) => {
    if (points === Infinity || cell % duties === 0) return points === Infinity ? points : 0;
    let length = 0;
    for (let period = 0; period < periods.length; period++)
      if (coversPeriod(shifts[(cell % duties) - 1], period) && counts(Math.floor(cell / duties), period))
        length++;
    return sign * length;
  });
  return sign * Math.ceil(pricer.leastCost(group, cellCosts) - 1e-9) + 0;
}

/** A skill or a role of which the rooms need more shifts than its holders can work, in all or in one period of the day. */
export async function shortSkill(problem: Problem, effort: Effort): Promise<Notice | undefined> {
  const { scenario, groups, cover } = problem;
  const pricer = countingPricer(problem, effort);
  const asked = cover.roomSets.flatMap((roomSets, day) =>
    roomSets.flatMap(({ needs }) =>
      needs.flatMap((need, period) =>
        quotasOf(scenario, need)
          .filter(
            ({ skills, count, underCover }) => skills.length > 0 && count > 0 && underCover === undefined,
          )
          .map((quota) => ({ ...quota, day, period })),
      ),
    ),
  );
  const kinds = [...groupBy(asked, ({ rule, skills }) => JSON.stringify([rule, skills])).values()];
  const byPeriod = kinds.flatMap((quotas) => {
    const parts = [...groupBy(quotas, ({ period }) => period).values()];
    return parts.length > 1 ? parts : [];
  });
  for (const quotas of [...kinds, ...byPeriod]) {
    const [{ rule, skills, period: first }] = quotas;
    const slots = new Set(quotas.map(({ day, period }) => day * scenario.periods.length + period));
    const counts = (day: number, period: number): boolean =>
      slots.has(day * scenario.periods.length + period);
    const needed = total(quotas.map(({ count }) => count));
    let staff = 0;
    for (const group of groups.filter(({ members }) =>
      countsTowards(scenario.staff[members[0]], quotas[0]),
    )) {
      if (staff >= needed) break;
      if (await effort.budget.poll()) return undefined;
      staff += group.members.length * Math.max(0, extremeOf(problem, pricer, group, counts, -1));
    }
    const period = quotas.every((quota) => quota.period === first)
      ? slotOf(scenario, 0, first).period
      : undefined;
    if (staff < needed)
      return COUNTING_WORDS.notice('count.shortSkill', { rule, skills, period, needed, staff });
  }
  return undefined;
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

/** A period in which more people must work than the rooms take. */
function crowdedSlot({ scenario, groups, cover, exposure: { duties } }: Problem): Notice | undefined {
  const covered = periodsByDuty(scenario);
  const bound = groups.filter(
    ({ optional, members }) => !optional && !scenario.staff[members[0]].supernumerary,
  );
  for (const [day, roomSets] of cover.roomSets.entries()) {
    const working = bound.filter(({ cellPoints }) => cellPoints[day * duties + REST] === Infinity);
    for (const period of range(working.length > 0 ? scenario.periods.length : 0)) {
      const mustWork = ({ cellPoints }: Group): boolean =>
        covered.every((bits, duty) => bits & (1 << period) || cellPoints[day * duties + duty] === Infinity);
      const staff = total(working.filter(mustWork).map(({ members }) => members.length));
      const places = total(roomSets.map(({ needs }) => mostPeople(needs[period])));
      if (staff > places)
        return COUNTING_WORDS.notice('count.crowdedDay', { ...slotOf(scenario, day, period), places, staff });
    }
  }
  return undefined;
}

function mostPeople({ teamSize, overCover }: Need): number {
  return overCover === undefined ? teamSize : Infinity;
}
