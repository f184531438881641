import { type Column as Variable, type Model, packColumns } from '@rotaguard/ir';
import { type Column, rowsOf, talliesOf } from '../problem/columns.js';
import type { Problem } from '../problem/problem.js';
import type { Subproblem } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';
import { type Prices, variableCostAt } from './prices.js';

/** How a master's costs relate to the true ones. */
export interface Costing {
  /** Multiplies every cost. */
  readonly scale: number;
  /** Taken off the cost of whatever enters a row. The rows are equalities, so the optimum stays where it is. */
  readonly prices?: Prices;
  /** The same for each group's head count. */
  readonly groupPrices?: Float64Array;
}

/**
 * The master problem (equations 3.11 to 3.17) of a subproblem. Its rows are the cover rows, then a head count
 * for each group with anyone left. Its columns are the cover's own variables, then the patterns.
 */
export class Master {
  /** For each group, its row, or -1. */
  readonly groupRows: Int32Array;
  readonly rowCount: number;
  /** What the costing takes off every solution, in replacements. */
  readonly rebate: number;
  private readonly problem: Problem;
  private readonly subproblem: Subproblem;
  private readonly costing: Required<Costing>;
  private readonly integer: boolean;

  constructor(problem: Problem, subproblem: Subproblem, costing: Costing, kind: 'linear' | 'integer') {
    const { counts, demand } = subproblem;
    const {
      scale,
      prices = new Float64Array(demand.length),
      groupPrices = new Float64Array(counts.length),
    } = costing;
    this.problem = problem;
    this.subproblem = subproblem;
    this.costing = { scale, prices, groupPrices };
    this.integer = kind === 'integer';
    let nextRow = demand.length;
    this.groupRows = counts.map((count) => (count > 0 ? nextRow++ : -1));
    this.rowCount = nextRow;
    this.rebate =
      demand.reduce((total, amount, row) => total + amount * prices[row], 0) +
      counts.reduce((total, count, group) => total + (count > 0 ? count * groupPrices[group] : 0), 0);
  }

  /** @param zeroRows How many further rows there are, each of which comes to zero. */
  model(variables: readonly Variable[], zeroRows = 0): Model {
    const { counts, demand } = this.subproblem;
    const amounts = Float64Array.from([
      ...demand,
      ...counts.filter((count) => count > 0),
      ...Array<number>(zeroRows).fill(0),
    ]);
    return {
      sense: 'minimize',
      offset: 0,
      columns: packColumns(variables),
      rows: { lower: amounts, upper: amounts },
    };
  }

  coverVariables(): Variable[] {
    const { prices } = this.costing;
    return this.problem.cover.variables.map(({ upper, rows, coefficients, isContinuous }, index) => ({
      cost: this.scaled(variableCostAt(this.problem, index, prices, this.problem.pointCost)),
      // In an LP the rows imply the bound. Stating it again would only add a dual that the prices leave out.
      upper: this.integer ? upper : Infinity,
      integer: this.integer && !isContinuous,
      rows,
      coefficients,
    }));
  }

  variable(column: Column): Variable {
    const { prices, groupPrices } = this.costing;
    const rows = rowsOf(this.problem, column);
    let cost = column.cost - groupPrices[column.group];
    for (let at = 0; at < rows.length; at++) cost -= prices[rows[at]];
    rows.push(this.groupRows[column.group]);
    const upper = this.integer ? this.subproblem.counts[column.group] : Infinity;
    const tallies = talliesOf(this.problem, column).filter(({ amount }) => amount !== 0);
    const coefficients = tallies.length > 0 ? rows.map(() => 1) : undefined;
    for (const { row, amount } of tallies) {
      cost -= amount * prices[row];
      rows.push(row);
      coefficients?.push(amount);
    }
    return { cost: this.scaled(cost), upper, integer: this.integer, rows, coefficients };
  }

  /** Taking off the prices leaves crumbs that no solver can see, and that would make the model look badly scaled. */
  private scaled(cost: number): number {
    const scaled = this.costing.scale * cost;
    return Math.abs(scaled) < TUNING.solverCosts.least ? 0 : scaled;
  }
}
