import { roundIntegers } from '../adapter/verify.js';
import { checkSolution, objectiveOf, type Violation } from '../check.js';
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
    const { lower, upper } = this.model.columns;
    if (raw?.length !== lower.length) return undefined;
    let values = roundIntegers(this.model, raw);
    // Beside a huge coefficient, a value that is a hair outside its bounds can stand in for much.
    if (this.balanced) values = values.map((value, at) => Math.min(upper[at], Math.max(lower[at], value)));
    if (this.faultsOf(values).length > 0) return undefined;
    const cost = direction(this.model) * objectiveOf(this.model, values);
    if (cost <= this.cost) [this.values, this.cost] = [values, cost];
    return values;
  }

  faultsOf(values: Float64Array): Violation[] {
    const { model, balanced } = this;
    const faults = checkSolution(model, values);
    if (!balanced) return faults;
    return faults.concat(
      checkClosely(balanced.model, valuesIn(balanced, values)),
      checkClosely(model, values),
    );
  }
}

/** Integers are exact, so their terms earn a row no tolerance. In `x + 1e9·b ≤ 1e9`, they would let `x` be 1. */
function checkClosely(model: Model, values: Float64Array): Violation[] {
  return checkSolution(model.columns.integer.includes(1) ? withIntegersAt(model, values) : model, values);
}
