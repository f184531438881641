import type { Column as Variable } from '@rotaguard/ir';
import { type Pattern, range, REST } from '@rotaguard/scenario';
import type { Column } from '../problem/columns.js';
import { headCount, type Subproblem } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';

/** The columns, by index, in which people of one group work some number of days in one week, or in all. */
export interface Aggregate {
  readonly columns: readonly number[];
  readonly mostPeople: number;
}

/**
 * Where people are interchangeable, branching on one pattern gains little, since a like one takes its place.
 * The size of an aggregate is a whole number too, and branching on that moves the bound.
 */
export function aggregatesOf(columns: readonly Column[], subproblem: Subproblem): Aggregate[] {
  const { counts } = subproblem;
  if (headCount(subproblem) < TUNING.leastMeanGroupForAggregates * counts.filter(Boolean).length) return [];
  const aggregates = new Map<string, { columns: number[]; mostPeople: number }>();
  columns.forEach(({ group, pattern }, index) => {
    if (counts[group] < 2) return;
    const weeks = range(Math.ceil(pattern.length / 7)).map((week) =>
      pattern.subarray(7 * week, 7 * week + 7),
    );
    for (const [span, days] of [pattern, ...weeks].entries()) {
      const key = `${group} ${span} ${daysWorked(days)}`;
      const aggregate = aggregates.get(key) ?? { columns: [], mostPeople: counts[group] };
      aggregates.set(key, aggregate);
      aggregate.columns.push(index);
    }
  });
  return [...aggregates.values()].filter((aggregate) => aggregate.columns.length > 1);
}

/** The columns' variables, then one for the size of each aggregate. Aggregate `i` is defined by row `firstRow + i`. */
export function withAggregates(
  variables: readonly Variable[],
  aggregates: readonly Aggregate[],
  firstRow: number,
): readonly Variable[] {
  if (aggregates.length === 0) return variables;
  const members = variables.map((variable) => ({
    ...variable,
    rows: Array.from(variable.rows),
    coefficients: variable.coefficients && Array.from(variable.coefficients),
  }));
  const sizes = aggregates.map(({ columns, mostPeople }, index) => {
    for (const column of columns) {
      members[column].rows.push(firstRow + index);
      members[column].coefficients?.push(1);
    }
    return { cost: 0, upper: mostPeople, integer: true, rows: [firstRow + index], coefficients: [-1] };
  });
  return [...members, ...sizes];
}

function daysWorked(pattern: Pattern): number {
  return pattern.reduce((days, duty) => days + Number(duty !== REST), 0);
}
