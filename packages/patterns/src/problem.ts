import type { Budget } from '@rotaguard/ir';
import { type Exposure, exposureOf, patternExnr } from '@rotaguard/risk';
import { interchangeableGroups, type Pattern, penaltyOf, REST, type Scenario } from '@rotaguard/scenario';
import { type Cells, type Cover, coverOf } from './cover/cover.js';
import { type Precision, precisionOf } from './precision.js';
import type { Work } from './pricing/labels.js';
import { Pricer } from './pricing/pricer.js';
import { RoughPricer } from './pricing/rough.js';
import { type Space, spacesOf } from './pricing/space.js';

/** Stage 1: give each member of each group a pattern, so that the cover rows hold at the least cost. */
export interface Problem {
  readonly scenario: Scenario;
  readonly exposure: Exposure;
  readonly groups: readonly Group[];
  readonly cover: Cover;
  /** Costs are in replacements. This is what one penalty point adds. */
  readonly pointCost: number;
  readonly precision: Precision;
  readonly work: Work;
  readonly pricer: Pricer;
  readonly roughPricer: RoughPricer;
  /** Whether the graphs are too large to price exactly round after round. Shortlists are exact even so. */
  readonly isHeavy: boolean;
  /** Blind to risk and to points. */
  readonly pathFinder: Pricer;
}

export interface Group extends Space {
  /** Indices into `scenario.staff`. */
  readonly members: readonly number[];
  /** If so, the pattern with no work means "left off": it is always allowed, and free. */
  readonly optional: boolean;
  readonly cells: Cells;
}

/** A pattern for a member of a group. */
export interface Column {
  readonly group: number;
  readonly pattern: Pattern;
  readonly cost: number;
}

/** A solution: one column for each person, and a value for each helper. */
export interface Selection {
  readonly columns: readonly Column[];
  readonly helpers: readonly number[];
  readonly cost: number;
}

/** What is left to decide once some people have their patterns. */
export interface Remainder {
  readonly fixed: readonly Column[];
  readonly fixedCost: number;
  /** For each group, how many members still need a pattern. */
  readonly counts: Int32Array;
  /** For each cover row, what is still needed. */
  readonly demand: Float64Array;
}

const HEAVY_ARCS = { inAll: 200_000, forEach: 5000 };

/** Gives up only if the budget runs out. */
export async function problemOf(scenario: Scenario, budget: Budget): Promise<Problem | undefined> {
  const memberLists = interchangeableGroups(scenario);
  const people = memberLists.map(([first]) => scenario.staff[first]);
  const cover = coverOf(scenario, people);
  const groups: Group[] = [];
  for (const space of spacesOf(scenario, people)) {
    if (await budget.poll()) return undefined;
    const index = groups.length;
    const cells = cover.cells[index];
    const cellPoints = space.cellPoints.map((points, cell) => (cells[cell] ? points : Infinity));
    groups.push({
      ...space,
      cellPoints,
      cells,
      members: memberLists[index],
      optional: people[index].optional,
    });
  }
  const exposure = exposureOf(scenario);
  const pointCost = 1 / scenario.pointsPerReplacement;
  const work = { spent: 0 };
  const pricer = new Pricer(exposure, pointCost, work);
  const pathFinder = new Pricer({ ...exposure, risk: exposure.risk.map(() => 0) }, 0, work);
  const roughPricer = new RoughPricer(exposure, pointCost, work);
  const arcs = groups.reduce((total, { graph }) => total + graph.duty.length, 0);
  const isHeavy = arcs > Math.max(HEAVY_ARCS.inAll, HEAVY_ARCS.forEach * groups.length);
  const problem = {
    scenario,
    exposure,
    groups,
    cover,
    pointCost,
    work,
    pricer,
    roughPricer,
    isHeavy,
    pathFinder,
  };
  return { ...problem, precision: precisionOf(problem) };
}

export function columnOf({ groups, exposure, pointCost }: Problem, group: number, pattern: Pattern): Column {
  const { optional, rules } = groups[group];
  if (optional && isAllRest(pattern)) return { group, pattern, cost: 0 };
  return { group, pattern, cost: patternExnr(exposure, pattern) + pointCost * penaltyOf(rules, pattern) };
}

export function leftOff({ scenario }: Problem, group: number): Column {
  return { group, pattern: new Uint8Array(scenario.calendar.days), cost: 0 };
}

export function isAllRest(pattern: Pattern): boolean {
  return pattern.every((duty) => duty === REST);
}

export function keyOf({ group, pattern }: Column): string {
  return String.fromCharCode(group, ...pattern);
}

export function distinct(columns: readonly Column[]): Column[] {
  return [...new Map(columns.map((column) => [keyOf(column), column])).values()];
}

/** The cover rows that a column enters. */
export function rowsOf({ groups, exposure, work }: Problem, { group, pattern }: Column): number[] {
  work.spent += 10 * pattern.length;
  const { cells } = groups[group];
  const rows: number[] = [];
  for (let day = 0; day < pattern.length; day++) {
    for (const row of cells[day * exposure.duties + pattern[day]] ?? []) rows.push(row);
  }
  return rows;
}

/** What is left of `from`, or of the whole problem, once some more columns are fixed. */
export function remainderOf(problem: Problem, columns: readonly Column[] = [], from?: Remainder): Remainder {
  const counts = from?.counts.slice() ?? Int32Array.from(problem.groups, ({ members }) => members.length);
  const demand = from?.demand.slice() ?? Float64Array.from(problem.cover.rows, (row) => row.demand);
  let fixedCost = from?.fixedCost ?? 0;
  for (const column of columns) {
    counts[column.group]--;
    for (const row of rowsOf(problem, column)) demand[row]--;
    fixedCost += column.cost;
  }
  return { fixed: [...(from?.fixed ?? []), ...columns], fixedCost, counts, demand };
}

export function headCount({ counts }: Remainder): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Whether nobody more can enter a row. */
export function isFull({ cover }: Problem, { demand }: Remainder, row: number): boolean {
  return demand[row] <= 0 && !cover.rows[row].takesMore;
}

export function fits(problem: Problem, remainder: Remainder, column: Column): boolean {
  return (
    remainder.counts[column.group] > 0 &&
    !rowsOf(problem, column).some((row) => isFull(problem, remainder, row))
  );
}

export function selectionOf(
  { cover, pointCost }: Problem,
  columns: readonly Column[],
  helpers: readonly number[],
): Selection {
  const points = cover.helpers.reduce((total, helper, index) => total + helper.points * helpers[index], 0);
  return { columns, helpers, cost: columns.reduce((total, { cost }) => total + cost, pointCost * points) };
}
