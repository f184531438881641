import { objectiveOf } from '../check.js';
import { direction, type Model } from '../model.js';
import { forEachEntry, selectRows } from '../rows.js';
import { SIZES, unheldCosts, unheldRows } from './ranges.js';
import { type Scaled, valuesIn } from './scale.js';

/** What a solver can hold of a scaled integer model. It is a relaxation, so a bound on it is a bound on the model. */
export interface HeldPart {
  readonly scaled: Scaled;
  readonly isWhole: boolean;
  /** The most that the costs which were left out can take off the objective, in the old units. */
  readonly error: number;
  /** The integer that is most in the way. */
  readonly culprit?: number;
  /** This part's own objective, in the old units. */
  objectiveOf(values: ArrayLike<number>): number;
}

/** In the scaled objective. Costs that can move it no further are no reason to split a model. */
const NEGLIGIBLE = 1e-9;

export function heldPartOf(whole: Scaled): HeldPart {
  const { model } = whole;
  const { cost, lower, upper } = model.columns;
  const [rows, costs] = [unheldRows(model), unheldCosts(model)];
  const sign = direction(model);
  const kept = cost.slice();
  let [gain, range] = [0, 0];
  for (const column of costs) {
    gain -= sign * cost[column] * (sign * cost[column] > 0 ? lower : upper)[column];
    range += Math.abs(cost[column]) * (upper[column] - lower[column]);
    kept[column] = 0;
  }
  const heldRows = [...model.rows.lower.keys()].filter((row) => !rows.has(row));
  const part = selectRows(model, heldRows);
  // A side that is too far away to hold is left open.
  const far = SIZES.held.sides[1];
  const open = <Sides extends Model['rows']>(sides: Sides): Sides => ({
    ...sides,
    lower: sides.lower.map((side) => (side < -far ? -Infinity : side)),
    upper: sides.upper.map((side) => (side > far ? Infinity : side)),
  });
  const scaled = {
    ...whole,
    model: { ...part, columns: open({ ...part.columns, cost: kept }), rows: open(part.rows) },
  };
  const isOpened = [model.columns, model.rows].some((each) =>
    [...each.lower, ...each.upper].some((side) => Math.abs(side) > far && Number.isFinite(side)),
  );
  return {
    scaled,
    isWhole: rows.size === 0 && range <= NEGLIGIBLE && !isOpened,
    error: gain / whole.objective,
    culprit: culpritIn(model, rows, costs.length > 0),
    objectiveOf: (values) => objectiveOf(scaled.model, valuesIn(scaled, values)) / whole.objective,
  };
}

/** The integer with the largest coefficient in those rows, or else with the largest cost. */
function culpritIn(model: Model, rows: ReadonlySet<number>, areCostsWide: boolean): number | undefined {
  const { cost, integer, lower, upper } = model.columns;
  const sizes = cost.map((each) => (rows.size === 0 && areCostsWide ? Math.abs(each) + Number.MIN_VALUE : 0));
  forEachEntry(model, (coefficient, row, column) => {
    if (rows.has(row)) sizes[column] = Math.max(sizes[column], Math.abs(coefficient));
  });
  const open = [...sizes.keys()].filter(
    (column) => integer[column] && lower[column] < upper[column] && sizes[column],
  );
  return open.sort((a, b) => sizes[b] - sizes[a]).at(0);
}
