import { activitiesOf } from './duality.js';
import { InvalidModelError } from './errors.js';
import { columnName, type Model, rowName } from './model.js';

/** A way in which values break a model. */
export interface Violation {
  readonly kind: 'bound' | 'integrality' | 'row';
  /** Of the row for `row`, otherwise of the column. */
  readonly index: number;
  readonly message: string;
}

const ABSOLUTE_TOLERANCE = 1e-6;
const RELATIVE_TOLERANCE = 1e-9;

/**
 * Everything that `values` break; empty for a solution. It relies on no solver.
 * A bound or row may be off by 1e-6, plus 1e-9 of the size of its terms.
 */
export function checkSolution(model: Model, values: ArrayLike<number>): Violation[] {
  const { columns, rows } = model;
  if (values.length !== columns.cost.length) {
    throw new InvalidModelError(`there are ${values.length} values for ${columns.cost.length} columns`);
  }
  const violations: Violation[] = [];

  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (!isWithin(value, columns.lower[index], columns.upper[index], Math.abs(value))) {
      const message = `${columnName(columns, index)} is ${value}, outside ${columns.lower[index]} to ${columns.upper[index]}`;
      violations.push({ kind: 'bound', index, message });
    } else if (columns.integer[index] && Math.abs(value - Math.round(value)) > ABSOLUTE_TOLERANCE) {
      const message = `${columnName(columns, index)} is ${value}, not a whole number`;
      violations.push({ kind: 'integrality', index, message });
    }
  }
  const { activities, sizes } = activitiesOf(model, values);
  for (let index = 0; index < activities.length; index++) {
    const value = activities[index];
    if (isWithin(value, rows.lower[index], rows.upper[index], sizes[index])) continue;
    const message = `${rowName(rows, index)} comes to ${value}, outside ${rows.lower[index]} to ${rows.upper[index]}`;
    violations.push({ kind: 'row', index, message });
  }
  return violations;
}

export function objectiveOf(model: Model, values: ArrayLike<number>): number {
  const { cost } = model.columns;
  let total = 0;
  for (let column = 0; column < cost.length; column++) total += cost[column] * values[column];
  return total + model.offset;
}

function isWithin(value: number, lower: number, upper: number, size: number): boolean {
  const tolerance = ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * size;
  return Number.isFinite(value) && value >= lower - tolerance && value <= upper + tolerance;
}
