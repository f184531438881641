import { everyLine, type Roster } from '@rotaguard/scenario';
import { ROUNDING } from '../problem/caps.js';
import { type Column, columnOf, isAllRest, type Solution, solutionOf } from '../problem/columns.js';
import type { Problem } from '../problem/problem.js';
import { type Placements, placementsOf } from './placements.js';

/** A column with a set of rooms for each day. */
export interface Line {
  readonly column: Column;
  /** For each day, an index into the group's placements. */
  readonly placements: Int32Array;
  /** The cover rows that it enters, ascending, as in `Placements`. */
  readonly rows: Int32Array;
  /** What it adds to each of its group's totals. */
  readonly amounts: Float64Array;
  /** With what its rooms cost. */
  readonly cost: number;
}

const NO_AMOUNTS = new Float64Array();

/**
 * How many people are in each cover row, and the price that this puts on it: the augmented Lagrangian of the cover.
 * A row's price is its multiplier, plus `rho` for each person short, within what soft cover charges. In a total, its
 * unit stands for a person.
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
  /** For each of the rows up to the last total, its unit if it is one, and otherwise 0. */
  private readonly units: Float64Array;
  private rho = 0;

  /** @param offset Prices are for a load that is higher by this. It is ½ to price one more whole person. */
  constructor(problem: Problem, multipliers: Float64Array, offset: number) {
    const { cover, pointCost } = problem;
    this.problem = problem;
    this.placements = placementsOf(problem);
    this.offset = offset;
    this.links = cover.links;
    const caps = cover.rows.slice(0, cover.rows.findLastIndex(({ unit }) => unit) + 1);
    this.units = Float64Array.from(caps, ({ unit = 0 }) => unit);
    this.multipliers = multipliers.slice();
    this.prices = bothWays(problem, multipliers);
    this.short = Float64Array.from(cover.rows, ({ demand }) => demand);
    [this.under, this.over] = [0, 1].map(() => new Float64Array(cover.rows.length).fill(Infinity));
    for (const { rows, coefficients, points, roomSet } of cover.variables)
      if (!roomSet) (coefficients[0] > 0 ? this.under : this.over)[rows[0]] = pointCost * points;
    for (let row = 0; row < cover.rows.length; row++) {
      if (cover.rows[row].unit) this.accountTotal(row, 1);
      else this.account(row, 1);
    }
  }

  /** @param share The part of each row's demand that should be met by now. */
  setRho(rho: number, share = 1): void {
    const { rows } = this.problem.cover;
    this.rho = rho;
    for (let row = 0; row < rows.length; row++) this.reprice(row, (1 - share) * rows[row].demand);
    this.units.forEach((unit, row) => unit && (this.prices[row] = this.priceAfter(row, 0)));
  }

  /** Moves each multiplier by `rate` times ρ for each person short. */
  learn(rate: number): void {
    const { multipliers, short, under, over, rho } = this;
    const margin = this.offset * rho;
    for (let row = 0; row < short.length; row++) {
      if (row < this.units.length && this.units[row] > 0) {
        const moved = multipliers[row] + (rate * rho * this.leftAfter(row, 0)) / this.units[row] ** 2;
        multipliers[row] = Math.max(-over[row], Math.min(under[row], moved));
        this.prices[row] = this.priceAfter(row, 0);
        continue;
      }
      const target = multipliers[row] + rho * short[row];
      const moved = multipliers[row] + rate * (target - multipliers[row]);
      multipliers[row] = Math.max(-over[row] - margin, Math.min(under[row] + margin, moved));
      this.reprice(row);
    }
  }

  /** Puts `people` more on a line. */
  add({ column, rows, amounts, cost }: Line, people: number): void {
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
    for (let at = 0; at < amounts.length; at++) {
      const row = this.totalsOf(column.group)[at];
      this.accountTotal(row, -1);
      short[row] -= people * amounts[at];
      this.accountTotal(row, 1);
      this.prices[row] = this.priceAfter(row, 0);
    }
  }

  /** A line's cost less the prices of its rows. */
  reducedCost({ column, rows, amounts, cost }: Line, prices = this.prices): number {
    let reduced = cost;
    for (let index = 0; index < rows.length; index++) reduced -= prices[rows[index]];
    for (let at = 0; at < amounts.length; at++)
      reduced -= amounts[at] * prices[this.totalsOf(column.group)[at]];
    return reduced;
  }

  /** The rows of a line's amounts. */
  totalsOf(group: number): readonly number[] {
    return this.placements[group].totals;
  }

  /** The price of a total once an amount has been added to it. */
  priceAfter(row: number, amount: number): number {
    const price = this.multipliers[row] + (this.rho * this.leftAfter(row, amount)) / this.units[row] ** 2;
    return Math.max(-this.over[row], Math.min(this.under[row], price));
  }

  /** Its part of the augmented Lagrangian then, of which that price is the slope. */
  chargeAfter(row: number, amount: number): number {
    const price = this.priceAfter(row, amount);
    return (
      price * this.leftAfter(row, amount) -
      ((price - this.multipliers[row]) * this.units[row]) ** 2 / (2 * this.rho)
    );
  }

  /** How far apart two lines of one group are: the rows that only one enters, and the squares of the totals' differences. */
  distance(ours: Line, theirs: Line): number {
    let distance = rowsApart(ours, theirs);
    for (let at = 0; at < ours.amounts.length; at++)
      distance +=
        ((ours.amounts[at] - theirs.amounts[at]) / this.units[this.totalsOf(ours.column.group)[at]]) ** 2;
    return distance;
  }

  /** Writes what each duty costs a group at some prices, in its cheapest room set. */
  writeCellCosts(group: number, costs: Float64Array, prices = this.prices): Float64Array {
    const { cellPoints } = this.problem.groups[group];
    const { pointCost } = this.problem;
    const placements = this.placements[group];
    const { firsts } = placements;
    const costOf = placements.totals.length > 0 ? costWithTotals : costAt;
    for (let cell = 0; cell < costs.length; cell++) {
      let least = Infinity;
      if (cellPoints[cell] < Infinity) {
        for (let each = firsts[cell]; each < firsts[cell + 1]; each++)
          least = Math.min(least, costOf(placements, each, prices));
      }
      costs[cell] = least + pointCost * cellPoints[cell];
    }
    return costs;
  }

  /** @param choose Says how much a placement is to be avoided on a day. The default is what it costs at `prices`. */
  lineOf(column: Column, choose?: (placement: number, day: number) => number, prices = this.prices): Line {
    const own = this.placements[column.group];
    const costOf = own.totals.length > 0 ? costWithTotals : costAt;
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
          : costOf(own, each, prices) < costOf(own, best, prices);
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
      amounts: own.totals.length > 0 ? this.amountsOf(column, placements) : NO_AMOUNTS,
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
      this.totalsOf(line.column.group).forEach((row, at) => (short[row] -= line.amounts[at]));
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

  private amountsOf({ group, pattern }: Column, placements: Int32Array): Float64Array {
    const { totals, firstAmounts, amounts, totalAt } = this.placements[group];
    const sums = new Float64Array(totals.length);
    if (this.problem.groups[group].optional && isAllRest(pattern)) return sums;
    for (const each of placements)
      for (let at = firstAmounts[each]; at < firstAmounts[each + 1]; at++) sums[totalAt[at]] += amounts[at];
    return sums;
  }

  /** What is left of a total. For whole people, going over a hard one by however little counts as much as `offset` more. */
  private leftAfter(row: number, amount: number): number {
    const left = this.short[row] - amount;
    return left < -ROUNDING && this.over[row] === Infinity ? left - this.offset * this.units[row] : left;
  }

  private accountTotal(row: number, sign: number): void {
    const excess = -this.short[row];
    if (excess <= ROUNDING) return;
    // Sums of these fractions are exact, so the violation comes back to 0.
    if (this.over[row] === Infinity)
      this.violation += (sign * Math.ceil((1024 * excess) / this.units[row])) / 1024;
    else this.cost += sign * this.over[row] * excess;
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

function costWithTotals(placements: Placements, placement: number, prices: Float64Array): number {
  const { totals, firstAmounts, amounts, totalAt } = placements;
  let cost = costAt(placements, placement, prices);
  for (let at = firstAmounts[placement]; at < firstAmounts[placement + 1]; at++)
    cost -= amounts[at] * prices[totals[totalAt[at]]];
  return cost;
}

/** How many rows one line enters and the other does not. */
function rowsApart({ rows: ours }: Line, { rows: theirs }: Line): number {
  let shared = 0;
  for (let a = 0, b = 0; a < ours.length && b < theirs.length;) {
    if (ours[a] === theirs[b]) shared++;
    if (ours[a] < theirs[b]) a++;
    else b++;
  }
  return ours.length + theirs.length - 2 * shared;
}
