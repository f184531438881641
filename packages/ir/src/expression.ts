import { InvalidModelError } from './errors.js';

/** `lower ≤ expression ≤ upper`, to be passed to `ModelBuilder.require`. */
export interface Constraint {
  readonly expression: Expression;
  readonly lower: number;
  readonly upper: number;
}

/**
 * A linear expression. It never changes, and each operation takes constant time.
 *
 * @example
 * chairs.times(2).plus(tables).atMost(50);
 */
export abstract class Expression {
  times(factor: number): Expression {
    return new Sum([this], [factor]);
  }

  plus(other: Expression | number): Expression {
    return new Sum([this, other]);
  }

  minus(other: Expression | number): Expression {
    return new Sum([this, other], [1, -1]);
  }

  atMost(limit: Expression | number): Constraint {
    return typeof limit === 'number' ? this.between(-Infinity, limit) : this.minus(limit).atMost(0);
  }

  atLeast(limit: Expression | number): Constraint {
    return typeof limit === 'number' ? this.between(limit, Infinity) : this.minus(limit).atLeast(0);
  }

  equals(value: Expression | number): Constraint {
    return typeof value === 'number' ? this.between(value, value) : this.minus(value).equals(0);
  }

  between(lower: number, upper: number): Constraint {
    return { expression: this, lower, upper };
  }

  /** What the expression comes to for a result's `values`. */
  valueIn(values: ArrayLike<number>): number {
    let total = 0;
    const constant = forEachTerm(
      this,
      (variable, coefficient) => (total += coefficient * values[variable.index]),
    );
    return total + constant;
  }
}

/** One column of a model. A `ModelBuilder` makes them. */
export class Variable extends Expression {
  /** Its place among the model's columns, and in a result's `values`. */
  readonly index: number;

  constructor(index: number) {
    super();
    this.index = index;
  }
}

class Sum extends Expression {
  readonly parts: readonly (Expression | number)[];
  readonly weights: readonly number[] | undefined;

  constructor(parts: readonly (Expression | number)[], weights?: readonly number[]) {
    super();
    this.parts = parts;
    this.weights = weights;
  }
}

/**
 * Adds up expressions and numbers, each times its weight if weights are given.
 *
 * @example
 * sum(items, prices).atMost(100);
 */
export function sum(parts: Iterable<Expression | number>, weights?: Iterable<number>): Expression {
  const total = new Sum([...parts], weights && [...weights]);
  if (total.weights && total.weights.length !== total.parts.length) {
    throw new InvalidModelError(`a sum has ${total.weights.length} weights for ${total.parts.length} parts`);
  }
  return total;
}

/**
 * Visits each occurrence of a variable, and returns the constant part.
 * It keeps its own stack, since a sum that was grown by `plus` in a loop is as deep as it is long.
 */
export function forEachTerm(
  root: Expression,
  visit: (variable: Variable, coefficient: number) => void,
): number {
  let constant = 0;
  const pending: [Sum, number][] = [[new Sum([root]), 1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [{ parts, weights }, factor] = next;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      const weight = weights ? factor * weights[index] : factor;
      if (part instanceof Variable) visit(part, weight);
      else if (part instanceof Sum) pending.push([part, weight]);
      else if (typeof part === 'number') constant += weight * part;
      else throw new InvalidModelError('a sum holds something that is neither an expression nor a number');
    }
  }
  return constant;
}
