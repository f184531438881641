import { sumOfCells } from '@rotaguard/scenario/internal';
import type { Context } from '../context.js';
import type { Prices } from '../master/prices.js';
import type { TablePricer } from '../pricing/table/pricer.js';
import { type Column, columnOf, isAllRest, leftOff, type Solution } from '../problem/columns.js';
import { TUNING } from '../tuning.js';
import { type Line, Load } from './load.js';
import { replyToTotals } from './totals.js';

/** People take turns at their best reply to the prices that everyone else's lines put on the cover. */
export class Replies {
  load: Load;
  /** One for each person, once they have had a turn. */
  lines: Line[] = [];
  /** The cheapest lines that kept the hard cover at any time. */
  best: { readonly lines: readonly Line[]; readonly cost: number } | undefined;

  private readonly context: Context;
  private readonly pricer: TablePricer;
  private readonly cellCosts: Float64Array;
  /** Random fractions. Drawing one for each cell would take as long as the reply. */
  private readonly noise: Float64Array;

  constructor(context: Context, pricer: TablePricer, multipliers: Prices) {
    const { problem, random } = context;
    this.context = context;
    this.load = new Load(problem, multipliers, 0.5);
    this.pricer = pricer;
    this.cellCosts = new Float64Array(problem.exposure.risk.length);
    this.noise = new Float64Array(2 * this.cellCosts.length + problem.scenario.staff.length).map(() =>
      random.fraction(),
    );
  }

  get bestCost(): number {
    return this.best?.cost ?? Infinity;
  }

  /** The nominal seconds that one reply by everyone takes. */
  secondsASweep(): number {
    const { groups } = this.context.problem;
    const { reply } = TUNING.nanoseconds;
    return (
      groups.reduce(
        (sum, group) => sum + group.members.length * (reply + this.pricer.nanosecondsFor(group)),
        0,
      ) / 1e9
    );
  }

  /** Everyone's present pattern. Together they need not meet the cover. */
  columns(): Column[] {
    return this.lines.map(({ column }) => column);
  }

  bestSolution(): Solution | undefined {
    return this.best && this.load.solutionOf(this.best.lines);
  }

  /** Starts anew from some people's lines, and gives the others their first. Says whether everyone has one. */
  async start(given: readonly Line[], multipliers: Prices): Promise<boolean> {
    const { problem, effort, random } = this.context;
    const load = (this.load = new Load(problem, multipliers, 0.5));
    const lines = (this.lines = [...given]);
    const vacant = problem.groups.map(({ members }) => members.length);
    for (const line of given) {
      vacant[line.column.group]--;
      load.add(line, 1);
      effort.spent += TUNING.nanoseconds.loadRow * line.rows.length;
    }
    for (const group of random.shuffled(vacant.flatMap((count, each) => Array<number>(count).fill(each)))) {
      if (await effort.budget.poll()) return false;
      load.setRho(problem.precision.dearest, (lines.length + 1) / problem.scenario.staff.length);
      const line = this.reply(group);
      if (!line) return false;
      load.add(line, 1);
      lines.push(line);
    }
    this.note();
    return true;
  }

  /** Gives everyone from the line `from` on a turn, then moves the multipliers towards the rows that are short. */
  async sweep(rho: number, rate: number, from = 0, isDone?: () => boolean): Promise<void> {
    const { lines, load } = this;
    const { effort, random } = this.context;
    load.setRho(rho);
    for (const seat of random.shuffled([...lines.keys()].slice(from))) {
      if (isDone?.() || (await effort.budget.poll())) return;
      const old = lines[seat];
      load.add(old, -1);
      load.add((lines[seat] = this.reply(old.column.group, old) ?? old), 1);
      this.note();
    }
    load.learn(rate);
  }

  /** Sweeps, with ρ ever higher, until the hard cover holds. Where a row stays off, its price climbs until someone gives way. */
  async repair(mostSweeps: number, rho = this.context.problem.precision.dearest): Promise<void> {
    const { problem, effort } = this.context;
    const { growth, rate } = TUNING.replies.repair;
    const isDone = (): boolean => this.load.violation === 0;
    for (let sweep = 0; sweep < mostSweeps && !isDone() && !effort.budget.reached(); sweep++)
      await this.sweep(
        Math.min(rho * growth ** sweep, growth ** 4 * problem.precision.dearest),
        rate,
        0,
        isDone,
      );
  }

  /** Repairs the cover, then lets the people from the line `from` on reply to the true costs. */
  async settle(from = 0): Promise<void> {
    const { finest, dearest } = this.context.problem.precision;
    await this.repair(TUNING.replies.repair.sweepsAfterRounding, Math.sqrt(finest * dearest));
    if (this.load.violation === 0) await this.sweep(TUNING.replies.settlingRho * dearest, 0, from);
  }

  /** Noise keeps people from all making the same choice. */
  private reply(index: number, old?: Line): Line | undefined {
    const { problem, random, effort } = this.context;
    if (this.load.totalsOf(index).length > 0) return this.replyWithTotals(index, old);
    const group = problem.groups[index];
    const cellCosts = this.load.writeCellCosts(index, this.cellCosts);
    addNoise(
      cellCosts,
      this.noise,
      random.below(this.noise.length - cellCosts.length),
      TUNING.replies.noise * problem.precision.finest,
    );
    effort.spent += TUNING.nanoseconds.reply;

    const near = old && !(group.optional && isAllRest(old.column.pattern)) ? old.column : undefined;
    const found = this.pricer.price(group, { cellCosts, count: 1, near: near?.pattern }).found.at(0);
    const oldCost = near
      ? near.cost +
        sumOfCells(cellCosts, near.pattern) -
        problem.pointCost * sumOfCells(group.cellPoints, near.pattern)
      : Infinity;
    const cost = Math.min(oldCost, found?.cost ?? Infinity);
    if (group.optional && cost >= 0) return this.load.lineOf(leftOff(problem, index));
    const column = found && cost < oldCost ? columnOf(problem, index, found.pattern) : near;
    return column && this.load.lineOf(column);
  }

  /** Here the noise is on the rows, so that it also tells the days of one room apart. */
  private replyWithTotals(index: number, old?: Line): Line | undefined {
    const { problem, random, effort } = this.context;
    const { load } = this;
    const group = problem.groups[index];
    const size = TUNING.replies.noise * problem.precision.finest;
    const prices = load.prices.map((price) => price + size * (random.fraction() - 0.5));
    const off = group.optional ? [load.lineOf(leftOff(problem, index))] : [];
    const near = old && !(group.optional && isAllRest(old.column.pattern)) ? old.column.pattern : undefined;
    effort.spent += TUNING.nanoseconds.lineRow * prices.length;
    return replyToTotals(load, index, prices, [...(old ? [old] : []), ...off], () => {
      effort.spent += TUNING.nanoseconds.reply;
      const cellCosts = load.writeCellCosts(index, this.cellCosts, prices);
      const found = this.pricer.price(group, { cellCosts, count: 1, near }).found.at(0);
      if (!found || (group.optional && found.cost >= 0)) return off.at(0);
      return load.lineOf(columnOf(problem, index, found.pattern), undefined, prices);
    });
  }

  private note(): void {
    const { violation, cost } = this.load;
    if (violation === 0 && cost < this.bestCost - 1e-12) this.best = { lines: [...this.lines], cost };
  }
}

function addNoise(costs: Float64Array, fractions: Float64Array, from: number, size: number): void {
  for (let cell = 0; cell < costs.length; cell++) costs[cell] += size * (fractions[from + cell] - 0.5);
}
