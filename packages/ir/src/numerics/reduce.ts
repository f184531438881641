import { direction, type Model, type Rows } from '../model.js';
import { appendRows, forEachEntry, mapEntries, mapSides } from '../rows.js';
import { byRows } from '../transpose.js';

const PASSES = 5;
/** Of the terms of a sum: what is only rounding error, and a margin that is safely more. */
const [NOISE, MARGIN] = [1e-14, 1e-9];

/** What is left of a model once its integers have these values. */
export function withIntegersAt(model: Model, values: Float64Array): Model {
  return withFixed(model, (column) => model.columns.integer[column] === 1, { lower: values, upper: values });
}

/** The model with new bounds for some columns, in which each fixed column's terms have gone into the sides and the offset. */
function withFixed(model: Model, isNew: (column: number) => boolean, bounds: Rows): Model {
  const { cost } = model.columns;
  const lower = model.columns.lower.map((old, column) => (isNew(column) ? bounds.lower[column] : old));
  const upper = model.columns.upper.map((old, column) => (isNew(column) ? bounds.upper[column] : old));
  const isFixed = (column: number): boolean => lower[column] === upper[column];
  const [shifts, sizes] = [model.rows.lower.map(() => 0), model.rows.lower.map(() => 0)];
  const { columns } = mapEntries(model, (coefficient, row, column) => {
    if (!isFixed(column)) return coefficient;
    shifts[row] += coefficient * lower[column];
    sizes[row] += Math.abs(coefficient * lower[column]);
    return 0;
  });
  const shifted = (side: number, row: number): number =>
    Math.abs(side - shifts[row]) <= NOISE * sizes[row] ? 0 : side - shifts[row];
  return {
    ...model,
    offset: cost.reduce(
      (sum, each, column) => sum + (isFixed(column) ? each * lower[column] : 0),
      model.offset,
    ),
    columns: { ...columns, lower, upper, cost: cost.map((each, column) => (isFixed(column) ? 0 : each)) },
    rows: { ...model.rows, ...mapSides(model.rows, shifted) },
  };
}

/**
 * Takes out the large numbers that an integer model does not need. It fixes the integers that have one value left, and
 * cuts each "big M" down to what the rest of its row can come to. It keeps every solution that costs at most `cutoff`.
 *
 * @param cutoff Signed so that less is better.
 */
export function reduce(given: Model, cutoff: number): Model {
  const { lower, upper } = impliedBounds(given, cutoff);
  const isSettled = (column: number): boolean =>
    given.columns.integer[column] === 1 && lower[column] >= upper[column];
  const model = withFixed(given, isSettled, { lower, upper });
  const { columns } = model;

  const { starts, indices, coefficients } = byRows(model);
  const rows = { ...model.rows, lower: model.rows.lower.slice(), upper: model.rows.upper.slice() };
  const cuts = new Map<number, { column: number; coefficient: number }>();
  for (let row = 0; row < rows.lower.length; row++) {
    // A row with one side is read as `rest + big·b ≤ limit`.
    const sign = rows.lower[row] === -Infinity ? 1 : rows.upper[row] === Infinity ? -1 : 0;
    const sides = sign > 0 ? rows.upper : rows.lower;
    const terms = Array.from(indices.subarray(starts[row], starts[row + 1]), (column, place) => ({
      column,
      size: sign * coefficients[starts[row] + place],
    })).sort((a, b) => Math.abs(b.size) - Math.abs(a.size));
    if (sign === 0 || terms.length < 2 || !Number.isFinite(sides[row])) continue;
    const [{ column, size: big }, ...rest] = terms;
    if (!columns.integer[column] || columns.lower[column] !== 0 || columns.upper[column] !== 1) continue;
    const most = rest.reduce((sum, { size, column: at }) => sum + size * (size > 0 ? upper : lower)[at], 0);
    const tight = sign * sides[row] - Math.max(0, big);
    // Twice what is needed leaves the solver no borderline cases.
    const needed = 2 * Math.max(most - tight, Math.abs(most), Math.abs(tight));
    if (!(needed < Math.abs(big))) continue;
    cuts.set(row, { column, coefficient: sign * Math.sign(big) * needed });
    if (big > 0) sides[row] = sign * (tight + needed);
  }
  return mapEntries({ ...model, rows }, (coefficient, row, column) => {
    const cut = cuts.get(row);
    return cut?.column === column ? cut.coefficient : coefficient;
  });
}

/** The bounds that the rows and the cutoff imply. Each errs outwards. */
function impliedBounds(given: Model, cutoff: number): Rows {
  const { cost, integer } = given.columns;
  const sign = direction(given);
  const objective = { columns: [...cost.keys()], coefficients: cost.map((each) => sign * each) };
  const model = appendRows(given, [{ ...objective, upper: cutoff - sign * given.offset }]);
  const [lower, upper] = [given.columns.lower.slice(), given.columns.upper.slice()];
  // Each side of a row is read as `Σ a·x ≤ limit`.
  for (let pass = 0; pass < 2 * PASSES; pass++) {
    const [flip, limits] = pass % 2 === 0 ? [1, model.rows.upper] : [-1, model.rows.lower];
    const [least, sizes, open] = [limits.map(() => 0), limits.map(Math.abs), limits.map(() => 0)];
    const leastOf = (a: number, column: number): number => a * (a > 0 ? lower : upper)[column];
    const terms: number[] = [];
    forEachEntry(model, (coefficient, row, column) => {
      const term = leastOf(flip * coefficient, column);
      terms.push(term);
      if (term === -Infinity) return open[row]++;
      least[row] += term;
      return (sizes[row] += Math.abs(term));
    });
    let entry = 0;
    forEachEntry(model, (coefficient, row, column) => {
      const [a, own] = [flip * coefficient, terms[entry++]];
      if (open[row] > Number(own === -Infinity) || sizes[row] === Infinity) return;
      const bound =
        (flip * limits[row] - least[row] + (own === -Infinity ? 0 : own) + MARGIN * sizes[row]) / a;
      if (a > 0) upper[column] = Math.min(upper[column], integer[column] ? Math.floor(bound + 1e-6) : bound);
      else lower[column] = Math.max(lower[column], integer[column] ? Math.ceil(bound - 1e-6) + 0 : bound);
    });
  }
  return { lower, upper };
}
