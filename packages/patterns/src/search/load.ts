import { everyLine, type Roster } from '@rotaguard/scenario';
import { type Column, columnOf, type Solution, solutionOf } from '../problem/columns.js';
import type { Problem } from '../problem/problem.js';
import { type Placements, placementsOf } from './placements.js';

/** A column with a set of rooms for each day. */
export interface Line {
  readonly column: Column;
  /** For each day, an index into the group's placements. */
  readonly placements: Int32Array;
  /** The cover rows that it enters, ascending, as in `Placements`. */
  readonly rows: Int32Array;
  /** With what its rooms cost. */
  readonly cost: number;
}

/**
 * How many people are in each cover row, and the price that this puts on it: the augmented Lagrangian of the cover.
 * A row's price is its multiplier, plus `rho` for each person short, within what soft cover charges.
 */
export class Load {
  readonly problem: Problem;
  readonly multipliers: Float64Array;
  /** For entering each row, and then for counting against each link. */
  readonly prices: Float64Array;
  /** The people too few or too many in hard rows, and what soft rows charge. */
  violation = 0;
  cost = 0;

  /** For each row, the people still needed. It is negative where there are too many. */
  private readonly short: Float64Array;
  /** For each row, what one too few costs, and one too many. */
  private readonly under: Float64Array;
  private readonly over: Float64Array;
  private readonly placements: readonly Placements[];
  private readonly offset: number;
  private readonly links: number;
  private rho = 0;

  /** @param offset Prices are for a load that is higher by this. It is ½ to price one more whole person. */
  constructor(problem: Problem, multipliers: Float64Array, offset: number) {
    const { cover, pointCost } = problem;
    this.problem = problem;
    this.placements = placementsOf(problem);
    this.offset = offset;
    this.links = cover.links;
    this.multipliers = multipliers.slice();
    this.prices = bothWays(problem, multipliers);
    this.short = Float64Array.from(cover.rows, ({ demand }) => demand);
    [this.under, this.over] = [0, 1].map(() => new Float64Array(cover.rows.length).fill(Infinity));
    for (const { rows, coefficients, points, roomSet } of cover.variables)
      if (!roomSet) (coefficients[0] > 0 ? this.under : this.over)[rows[0]] = pointCost * points;
    for (let row = 0; row < cover.rows.length; row++) this.account(row, 1);
  }

  /** @param share The part of each row's demand that should be met by now. */
  setRho(rho: number, share = 1): void {
    const { rows } = this.problem.cover;
    this.rho = rho;
    for (let row = 0; row < rows.length; row++) this.reprice(row, (1 - share) * rows[row].demand);
  }

  /** Moves each multiplier by `rate` times ρ for each person short. */
  learn(rate: number): void {
    const { multipliers, short, under, over, rho } = this;
    const margin = this.offset * rho;
    for (let row = 0; row < short.length; row++) {
      const target = multipliers[row] + rho * short[row];
      const moved = multipliers[row] + rate * (target - multipliers[row]);
      multipliers[row] = Math.max(-over[row] - margin, Math.min(under[row] + margin, moved));
      this.reprice(row);
    }
  }

  /** Puts `people` more on a line. */
  add({ rows, cost }: Line, people: number): void {
    const { short } = this;
    this.cost += people * cost;
    for (let index = 0; index < rows.length; index++) {
      const isAgainst = rows[index] >= short.length;
      const row = isAgainst ? rows[index] - short.length : rows[index];
      this.account(row, -1);
      short[row] += isAgainst ? people : -people;
      this.account(row, 1);
      this.reprice(row);
    }
  }

  /** A line's cost less the prices of its rows. */
  reducedCost({ rows, cost }: Line): number {
    let reduced = cost;
    for (let index = 0; index < rows.length; index++) reduced -= this.prices[rows[index]];
    return reduced;
  }

  /** Writes what each duty costs a group at some prices, in its cheapest room set. */
  writeCellCosts(group: number, costs: Float64Array, prices = this.prices): Float64Array {
    const { cellPoints } = this.problem.groups[group];
    const { pointCost } = this.problem;
    const placements = this.placements[group];
    const { firsts } = placements;
    for (let cell = 0; cell < costs.length; cell++) {
      let least = Infinity;
      if (cellPoints[cell] < Infinity) {
        for (let each = firsts[cell]; each < firsts[cell + 1]; each++)
          least = Math.min(least, costAt(placements, each, prices));
      }
      costs[cell] = least + pointCost * cellPoints[cell];
    }
    return costs;
  }

  /** @param choose Says how much a placement is to be avoided on a day. The default is what it costs now. */
  lineOf(column: Column, choose?: (placement: number, day: number) => number): Line {
    const own = this.placements[column.group];
    const { pattern } = column;
    const { duties } = this.problem.exposure;
    const placements = new Int32Array(pattern.length);
    const rows: number[] = [];
    let { cost } = column;
    for (let day = 0; day < pattern.length; day++) {
      const cell = day * duties + pattern[day];
      let best = own.firsts[cell];
      for (let each = best + 1; each < own.firsts[cell + 1]; each++) {
        const isBetter = choose
          ? choose(each, day) < choose(best, day)
          : costAt(own, each, this.prices) < costAt(own, best, this.prices);
        if (isBetter) best = each;
      }
      placements[day] = best;
      cost += own.costs[best];
      for (let at = own.firstRows[best]; at < own.firstRows[best + 1]; at++) rows.push(own.rows[at]);
    }
    return {
      column,
      placements,
      rows: this.links > 0 ? new Int32Array(rows).sort() : new Int32Array(rows),
      cost,
    };
  }

  /** The lines of a solution, with the room sets that its variables carry people to. */
  linesOf({ columns, coverValues }: Solution): Line[] {
    const left = [...coverValues];
    return columns.map((column) => {
      const { variables } = this.placements[column.group];
      const line = this.lineOf(column, (placement) => -left[variables[placement]]);
      for (const placement of line.placements) if (variables[placement] >= 0) left[variables[placement]]--;
      return line;
    });
  }

  /** The lines of a roster that keep their people's own rules, with one for each person who is left off. */
  linesOfRoster(roster: Roster): Line[] {
    const { problem } = this;
    const lines = everyLine(problem.scenario, roster);
    return problem.groups.flatMap(({ members }, group) =>
      members.flatMap((person) => {
        const { pattern, rooms } = lines[person];
        const column = columnOf(problem, group, pattern);
        const isElsewhere = (placement: number, day: number): number =>
          Number(
            !problem.cover.variables[this.placements[group].variables[placement]].roomSet?.rooms.includes(
              rooms[day],
            ),
          );
        return column.cost < Infinity ? [this.lineOf(column, isElsewhere)] : [];
      }),
    );
  }

  /** The solution that some lines make, if they keep the hard rows. */
  solutionOf(lines: readonly Line[]): Solution {
    const { rows, variables } = this.problem.cover;
    const short = rows.map(({ demand }) => demand);
    const values = variables.map(() => 0);
    for (const line of lines) {
      const own = this.placements[line.column.group].variables;
      for (const row of line.rows) short[row % rows.length] += row < rows.length ? -1 : 1;
      for (const placement of line.placements) if (own[placement] >= 0) values[own[placement]]++;
    }
    variables.forEach(({ rows: [row], coefficients: [sign], roomSet }, index) => {
      if (!roomSet) values[index] = Math.max(0, sign * short[row]);
    });
    return solutionOf(
      this.problem,
      lines.map(({ column }) => column),
      values,
    );
  }

  private reprice(row: number, notYetDue = 0): void {
    const price = this.multipliers[row] + this.rho * (this.short[row] - notYetDue - this.offset);
    this.prices[row] = Math.max(-this.over[row], Math.min(this.under[row], price));
    if (row >= this.links) return;
    const without = price + 2 * this.rho * this.offset;
    this.prices[this.short.length + row] = -Math.max(-this.over[row], Math.min(this.under[row], without));
  }

  private account(row: number, sign: number): void {
    const short = this.short[row];
    const each = short > 0 ? this.under[row] : this.over[row];
    if (each === Infinity) this.violation += sign * Math.abs(short);
    else this.cost += sign * each * Math.abs(short);
  }
}

/** Prices for the rows, laid out as `Load.prices` is. */
export function bothWays({ cover }: Problem, prices: Float64Array): Float64Array {
  const both = new Float64Array(prices.length + cover.links);
  both.set(prices);
  both.set(
    prices.subarray(0, cover.links).map((price) => -price),
    prices.length,
  );
  return both;
}

function costAt({ firstRows, rows, costs }: Placements, placement: number, prices: Float64Array): number {
  let cost = costs[placement];
  for (let at = firstRows[placement]; at < firstRows[placement + 1]; at++) cost -= prices[rows[at]];
  return cost;
}
