import { InvalidModelError } from './errors.js';
import { type Constraint, type Expression, forEachTerm, sum, Variable } from './expression.js';
import type { Model } from './model.js';
import { transpose } from './transpose.js';
import { validateModel } from './validate.js';

export interface Bounds {
  /** The default is 0. A free variable has `-Infinity`. */
  readonly lower?: number;
  /** The default is `Infinity`. */
  readonly upper?: number;
}

/**
 * Builds a model row by row. A variable that occurs twice in a row has its coefficients added.
 *
 * @example
 * const builder = new ModelBuilder('workshop');
 * const chairs = builder.integer('chairs');
 * const tables = builder.integer('tables', { upper: 15 });
 * builder.require(sum([chairs, tables], [1, 2]).atMost(40), 'carpentry');
 * builder.maximize(sum([chairs, tables], [30, 50]));
 * const result = await solver.solve(builder.build());
 */
export class ModelBuilder {
  private readonly name: string | undefined;
  private readonly variables: Variable[] = [];
  private readonly columns = { ...emptyLines(), integer: [] as number[] };
  private readonly rows = emptyLines();
  private readonly starts: number[] = [0];
  private readonly indices: number[] = [];
  private readonly coefficients: number[] = [];
  /** Each column's latest entry, by which a repeat within a row is found at once. */
  private readonly latestEntry: number[] = [];
  private sense: Model['sense'] = 'minimize';
  private objective: Expression = sum([]);

  constructor(name?: string) {
    this.name = name;
  }

  continuous(name = '', bounds: Bounds = {}): Variable {
    return this.addVariable(name, bounds, 0);
  }

  integer(name = '', bounds: Bounds = {}): Variable {
    return this.addVariable(name, bounds, 1);
  }

  binary(name = ''): Variable {
    return this.integer(name, { upper: 1 });
  }

  /** Adds a row, and returns its place in a result's `duals`. */
  require({ expression, lower, upper }: Constraint, name = ''): number {
    const { indices, coefficients, latestEntry } = this;
    const start = indices.length;
    let constant: number;
    try {
      constant = forEachTerm(expression, (variable, coefficient) => {
        const column = this.columnOf(variable);
        if (latestEntry[column] >= start) {
          coefficients[latestEntry[column]] += coefficient;
        } else if (coefficient !== 0) {
          latestEntry[column] = indices.push(column) - 1;
          coefficients.push(coefficient);
        }
      });
    } catch (error) {
      // Leave no half of the row behind.
      for (const column of indices.splice(start)) latestEntry[column] = -1;
      coefficients.length = start;
      throw error;
    }
    this.starts.push(indices.length);
    this.rows.lower.push(lower - constant);
    this.rows.upper.push(upper - constant);
    return this.rows.names.push(name) - 1;
  }

  minimize(objective: Expression): void {
    this.sense = 'minimize';
    this.objective = objective;
  }

  maximize(objective: Expression): void {
    this.sense = 'maximize';
    this.objective = objective;
  }

  /** A validated snapshot. The builder can go on growing. */
  build(): Model {
    const cost = new Float64Array(this.variables.length);
    const offset = forEachTerm(
      this.objective,
      (variable, weight) => (cost[this.columnOf(variable)] += weight),
    );
    const { starts, indices, coefficients } = transpose(
      this.starts,
      this.indices,
      this.coefficients,
      cost.length,
    );
    const integer = new Uint8Array(this.columns.integer);
    const model: Model = {
      name: this.name,
      sense: this.sense,
      offset,
      columns: { ...snapshot(this.columns), cost, integer, starts, rowIndices: indices, coefficients },
      rows: snapshot(this.rows),
    };
    validateModel(model);
    return model;
  }

  private addVariable(name: string, { lower = 0, upper = Infinity }: Bounds, integer: number): Variable {
    const variable = new Variable(this.variables.length);
    this.variables.push(variable);
    this.columns.names.push(name);
    this.columns.lower.push(lower);
    this.columns.upper.push(upper);
    this.columns.integer.push(integer);
    this.latestEntry.push(-1);
    return variable;
  }

  private columnOf(variable: Variable): number {
    if (this.variables[variable.index] !== variable) {
      throw new InvalidModelError('an expression holds a variable from another builder');
    }
    return variable.index;
  }
}

interface Lines {
  readonly names: string[];
  readonly lower: number[];
  readonly upper: number[];
}

function emptyLines(): Lines {
  return { names: [], lower: [], upper: [] };
}

function snapshot({ names, lower, upper }: Lines): Model['rows'] {
  return { names: [...names], lower: new Float64Array(lower), upper: new Float64Array(upper) };
}
