import { type Budget, type Column, type Model, packColumns } from '@rotaguard/ir';
import type { Domains } from './domains.js';
import type { Engine } from './engine.js';
import { solveLinear } from './glop.js';

/**
 * A bound on the solutions that the box shuts out, from linear relaxations. It is the worst possible objective
 * if there are none, and the best possible if nothing can be said.
 */
export async function boundOutsideBox(
  engine: Engine,
  model: Model,
  domains: Domains,
  budget: Budget,
): Promise<number> {
  const sign = model.sense === 'minimize' ? 1 : -1;
  const [below, above] = [new Set(domains.boxedBelow), new Set(domains.boxedAbove)];
  const free = domains.boxedBelow.filter((column) => above.has(column));
  const oneSided = [...below, ...above].filter((column) => below.has(column) !== above.has(column));
  const regions = free.flatMap((column) => [
    withBounds(model, column, -Infinity, domains.lower[column]),
    withBounds(model, column, domains.upper[column], Infinity),
  ]);
  if (oneSided.length > 0) regions.push(withFarSum(model, domains, oneSided, above));

  let bound = Infinity;
  for (const region of regions) {
    const { status, objective = -sign * Infinity } = await solveLinear(engine, region, budget.remaining());
    if (status !== 'infeasible') bound = Math.min(bound, sign * objective);
  }
  return sign * bound;
}

function withBounds(model: Model, column: number, lower: number, upper: number): Model {
  const { columns } = model;
  return {
    ...model,
    columns: {
      ...columns,
      lower: columns.lower.with(column, lower),
      upper: columns.upper.with(column, upper),
    },
  };
}

/** If any of these columns has left the box, their distances from their true bounds add up to its width. */
function withFarSum(
  model: Model,
  { lower, upper }: Domains,
  oneSided: readonly number[],
  above: ReadonlySet<number>,
): Model {
  const { columns, rows } = model;
  const signs = new Map(oneSided.map((column) => [column, above.has(column) ? 1 : -1]));
  const width = oneSided.reduce((least, column) => Math.min(least, upper[column] - lower[column]), Infinity);
  const base = oneSided.reduce(
    (sum, column) => sum + (above.has(column) ? lower[column] : -upper[column]),
    0,
  );
  const widened = Array.from(columns.cost, (cost, column): Column => {
    const [from, to] = [columns.starts[column], columns.starts[column + 1]];
    return {
      cost,
      lower: signs.get(column) === 1 ? lower[column] : columns.lower[column],
      upper: signs.get(column) === -1 ? upper[column] : columns.upper[column],
      rows: [...columns.rowIndices.subarray(from, to), rows.lower.length],
      coefficients: [...columns.coefficients.subarray(from, to), signs.get(column) ?? 0],
    };
  });
  return {
    ...model,
    columns: packColumns(widened),
    rows: {
      lower: Float64Array.from([...rows.lower, base + width]),
      upper: Float64Array.from([...rows.upper, Infinity]),
    },
  };
}
