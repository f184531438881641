import type { Context } from '../context.js';
import { boundAt, type Prices, withoutProfits } from '../master/prices.js';
import { TablePricer } from '../pricing/table/pricer.js';
import { columnOf, leftOff } from '../problem/columns.js';
import { subproblemOf } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';
import { bothWays, type Line, Load } from './load.js';

/** A line, and how many people work it. That need not be a whole number. */
interface Share {
  readonly line: Line;
  weight: number;
}

/**
 * The linear relaxation by a first-order method, which needs no solver and grows only with the number of people.
 * Each group in turn prices a new line, and shifts weight from its dearest lines to its cheapest: pairwise
 * Frank–Wolfe steps on the augmented Lagrangian. Rounding the weights a few people at a time gives a roster.
 */
export class Mixture {
  readonly load: Load;
  /** The lines of the people who have been rounded. */
  readonly fixed: Line[];

  private readonly context: Context;
  private readonly pricer: TablePricer;
  private readonly shares: Share[][];
  /** For each group, how many have yet to be rounded. */
  private readonly counts: number[];
  private readonly people: number;
  private readonly cellCosts: Float64Array;

  constructor(
    context: Context,
    pricer: TablePricer,
    multipliers: Prices,
    fixed: readonly Line[],
    free: readonly Line[],
  ) {
    const { problem } = context;
    this.context = context;
    this.pricer = pricer;
    this.load = new Load(problem, multipliers, 0);
    this.shares = problem.groups.map(() => []);
    this.counts = problem.groups.map(() => 0);
    this.fixed = [...fixed];
    this.people = free.length;
    this.cellCosts = new Float64Array(problem.exposure.risk.length);
    for (const line of [...fixed, ...free]) this.load.add(line, 1);
    for (const line of free) {
      this.shareOf(line).weight++;
      this.counts[line.column.group]++;
    }
  }

  get unrounded(): number {
    return this.context.problem.scenario.staff.length - this.fixed.length;
  }

  /** Every group prices a line and shifts its weights, then shifts them a few times more, which costs far less. */
  async sweep(rho: number): Promise<void> {
    const { effort, random } = this.context;
    const { passes, rate } = TUNING.mixture;
    const groups = [...this.counts.keys()].filter((group) => this.counts[group] > 0);
    this.load.setRho(rho);
    for (let pass = 0; pass < passes; pass++) {
      for (const group of random.shuffled(groups)) {
        if ((pass === 0 || this.counts[group] > 1) && (await effort.budget.poll())) return;
        if (pass === 0) this.addCheapest(group);
        this.rebalance(group, rho);
      }
      this.load.learn(rate);
      effort.spent += TUNING.nanoseconds.loadRow * this.load.prices.length;
    }
  }

  prices(): Prices {
    return withoutProfits(this.context.problem, this.load.multipliers);
  }

  /** The Lagrangian bound at the prices as they stand. It holds for every roster, whoever has been rounded. */
  async bound(): Promise<number> {
    const { problem, effort } = this.context;
    const larger = new TablePricer(problem, effort, TUNING.table.forColumns);
    const prices = this.prices();
    const entryPrices = bothWays(problem, prices);
    const least = new Float64Array(problem.groups.length);
    for (const [index, group] of problem.groups.entries()) {
      if (await effort.budget.poll()) return -Infinity;
      const cellCosts = this.load.writeCellCosts(index, this.cellCosts, entryPrices);
      // The pricer in use has good multipliers already. A larger table is worth its time only if it needs none.
      const pricer = !this.pricer.isWhole(group) && larger.isWhole(group) ? larger : this.pricer;
      least[index] = Math.min(pricer.leastCost(group, cellCosts), group.optional ? 0 : Infinity);
    }
    return boundAt(problem, subproblemOf(problem), prices, least);
  }

  /** Gives a share of the people, those whose lines weigh most, a line for good. */
  round(share: number): void {
    const wanted = Math.max(0, this.people - Math.floor(share * this.people));
    if (this.unrounded <= wanted) return;
    const weights = this.counts.map((count, group) => (count > 0 ? this.heaviest(group).weight : -1));
    while (this.unrounded > wanted) {
      const group = weights.indexOf(weights.reduce((a, b) => Math.max(a, b)));
      const [chosen, count] = [this.heaviest(group), --this.counts[group]];
      const taken = Math.min(1, chosen.weight);
      this.fixed.push(chosen.line);
      this.load.add(chosen.line, 1 - taken);
      chosen.weight -= taken;
      // What the line lacked of a whole person comes from the group's other lines.
      for (const other of taken < 1 ? this.shares[group] : []) {
        const loss = (other.weight * (1 - taken)) / (count + 1 - taken);
        this.load.add(other.line, -loss);
        other.weight -= loss;
      }
      weights[group] = count > 0 ? this.heaviest(group).weight : -1;
    }
  }

  private heaviest(group: number): Share {
    return this.shares[group].reduce((a, b) => (b.weight > a.weight ? b : a));
  }

  private addCheapest(index: number): void {
    const { problem } = this.context;
    const group = problem.groups[index];
    const cellCosts = this.load.writeCellCosts(index, this.cellCosts);
    const { line } = this.heaviest(index);
    // Near a published roster, many people have the cheapest duty of every day already.
    if (
      !group.optional &&
      this.load.reducedCost(line) <= sumOfCheapest(cellCosts, problem.exposure.duties) + 1e-12
    )
      return;
    const near = line.column.pattern;
    const found = this.pricer.price(group, { cellCosts, count: 1, near }).found.at(0);
    if (found) this.shareOf(this.load.lineOf(columnOf(problem, index, found.pattern)));
    if (group.optional) this.shareOf(this.load.lineOf(leftOff(problem, index)));
  }

  private rebalance(group: number, rho: number): void {
    const { load } = this;
    const shares = this.shares[group];
    const costs = new Float64Array(shares.length);
    const steps = Math.min(TUNING.mixture.mostStepsATurn, TUNING.mixture.stepsATurn * this.counts[group]);
    for (let step = 0; step < steps; step++) {
      let cheapest = 0;
      let dearest = -1;
      for (let index = 0; index < shares.length; index++) {
        costs[index] = load.reducedCost(shares[index].line);
        if (costs[index] < costs[cheapest]) cheapest = index;
        if (shares[index].weight > 0 && (dearest < 0 || costs[index] > costs[dearest])) dearest = index;
      }
      this.context.effort.spent +=
        TUNING.nanoseconds.lineRow * (shares.length + 10) * shares[0].line.rows.length;
      if (costs[dearest] - costs[cheapest] < 1e-9 * rho) break;
      const [from, to] = [shares[dearest], shares[cheapest]];
      const moved = Math.min(
        from.weight,
        (costs[dearest] - costs[cheapest]) / rho / load.distance(from.line, to.line),
      );
      load.add(from.line, -moved);
      load.add(to.line, moved);
      from.weight -= moved;
      to.weight += moved;
    }
    // A few idle lines are kept, since prices swing back.
    const idle = [...shares.keys()].filter((index) => shares[index].weight === 0);
    if (idle.length > TUNING.mixture.idleLines)
      shares.splice(
        idle.reduce((a, b) => (costs[b] > costs[a] ? b : a)),
        1,
      );
  }

  private shareOf(line: Line): Share {
    const shares = this.shares[line.column.group];
    const known = shares.find(
      (share) =>
        share.line.cost === line.cost &&
        share.line.placements.every((each, day) => each === line.placements[day]),
    );
    return known ?? shares[shares.push({ line, weight: 0 }) - 1];
  }
}

function sumOfCheapest(cellCosts: Float64Array, duties: number): number {
  let sum = 0;
  for (let first = 0; first < cellCosts.length; first += duties) {
    let least = Infinity;
    for (let cell = first; cell < first + duties; cell++) least = Math.min(least, cellCosts[cell]);
    sum += least;
  }
  return sum;
}
