import { patternExnr } from '@rotaguard/risk';
import { type Pattern, REST } from '@rotaguard/scenario';
import { rememberedPoints, sumOfCells } from '@rotaguard/scenario/internal';
import type { Problem } from './problem.js';

/** A pattern for a member of a group. */
export interface Column {
  readonly group: number;
  readonly pattern: Pattern;
  readonly cost: number;
}

/** A solution: one column for each person, and a value for each of the cover's own variables. */
export interface Solution {
  readonly columns: readonly Column[];
  readonly coverValues: readonly number[];
  readonly cost: number;
}

export function columnOf({ groups, exposure, pointCost }: Problem, group: number, pattern: Pattern): Column {
  const rules = groups[group];
  if (rules.optional && isAllRest(pattern)) return { group, pattern, cost: 0 };
  const points = sumOfCells(rules.cellPoints, pattern) + rememberedPoints(rules, pattern);
  return { group, pattern, cost: patternExnr(exposure, pattern) + pointCost * points };
}

export function leftOff({ scenario }: Problem, group: number): Column {
  return { group, pattern: new Uint8Array(scenario.calendar.days), cost: 0 };
}

export function isAllRest(pattern: Pattern): boolean {
  return pattern.every((duty) => duty === REST);
}

export function keyOf({ group, pattern }: Column): string {
  return String.fromCharCode(group) + String.fromCharCode.apply(null, pattern as unknown as number[]);
}

export function distinct(columns: readonly Column[]): Column[] {
  return [...new Map(columns.map((column) => [keyOf(column), column])).values()];
}

/** The cover rows that a column enters. */
export function rowsOf({ groups, exposure }: Problem, { group, pattern }: Column): number[] {
  const { cells } = groups[group];
  const rows: number[] = [];
  for (let day = 0; day < pattern.length; day++) {
    const entered = cells[day * exposure.duties + pattern[day]];
    for (let at = 0; entered && at < entered.length; at++) rows.push(entered[at]);
  }
  return rows;
}

/** What a column adds to each of its group's tallies. */
export function talliesOf(
  { groups }: Problem,
  { group, pattern }: Column,
): { row: number; amount: number }[] {
  const { tallies, optional } = groups[group];
  if (tallies.length === 0 || (optional && isAllRest(pattern))) return [];
  return tallies.map(({ row, amounts }) => ({ row, amount: sumOfCells(amounts, pattern) }));
}

export function solutionOf(
  { cover, pointCost }: Problem,
  columns: readonly Column[],
  given: readonly number[],
): Solution {
  // A solver that has not finished may leave a row both short and over. A row's two slacks are neighbours.
  const coverValues = [...given];
  cover.variables.forEach(({ rows, roomSet }, index) => {
    if (roomSet || index === 0 || cover.variables[index - 1].rows[0] !== rows[0]) return;
    const both = Math.min(coverValues[index - 1], coverValues[index]);
    coverValues[index - 1] -= both;
    coverValues[index] -= both;
  });
  const points = cover.variables.reduce((total, each, index) => total + each.points * coverValues[index], 0);
  return {
    columns,
    coverValues,
    cost: columns.reduce((total, { cost }) => total + cost, pointCost * points),
  };
}
