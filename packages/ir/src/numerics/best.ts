import { roundIntegers } from '../adapter/verify.js';
import { checkSolution, objectiveOf } from '../check.js';
import { direction, type Model } from '../model.js';
import { withIntegersAt } from './reduce.js';
import { type Scaled, valuesIn } from './scale.js';

/** The best solution so far. The check's tolerances are absolute, so it has to pass in balanced units too. */
export class Best {
  values: Float64Array | undefined;
  /** Its objective, signed so that less is better. */
  cost = Infinity;
  private readonly model: Model;
  private readonly balanced: Scaled | undefined;

  constructor(model: Model, balanced?: Scaled) {
    this.model = model;
    this.balanced = balanced;
  }

  /** Keeps the values if they are a solution and no worse. Returns them if they are a solution. */
  offer(raw: ArrayLike<number> | undefined): Float64Array | undefined {
    const values =
      raw?.length === this.model.columns.cost.length ? roundIntegers(this.model, raw) : undefined;
    const { lower, upper } = this.model.columns;
    // Beside a huge coefficient, a value that is a hair outside its bounds can stand in for much.
    if (this.balanced)
      values?.forEach(
        (value, column) => (values[column] = Math.min(upper[column], Math.max(lower[column], value))),
      );
    if (!values || this.faultsOf(values).length > 0) return undefined;
    const cost = direction(this.model) * objectiveOf(this.model, values);
    if (cost <= this.cost) [this.values, this.cost] = [values, cost];
    return values;
  }

  faultsOf(values: Float64Array): ReturnType<typeof checkSolution> {
    const { model, balanced } = this;
    return [
      ...checkSolution(model, values),
      ...(balanced ? checkClosely(balanced.model, valuesIn(balanced, values)) : []),
      ...(balanced ? checkClosely(model, values) : []),
    ];
  }
}

/** Integers are exact, so their terms earn a row no tolerance. In `x + 1e9·b ≤ 1e9`, they would let `x` be 1. */
function checkClosely(model: Model, values: Float64Array): ReturnType<typeof checkSolution> {
  return checkSolution(model.columns.integer.includes(1) ? withIntegersAt(model, values) : model, values);
}
