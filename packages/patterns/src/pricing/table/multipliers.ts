import type { Pattern } from '@rotaguard/scenario';
import { type Counter, counterPoints, flatBounds, totalOf } from '@rotaguard/scenario/internal';
import { TUNING } from '../../tuning.js';
import type { Layout } from './layout.js';
import { amountsOn } from './network.js';

/**
 * A Lagrange multiplier for each total that the table has no room for. They carry over from one pricing to the next.
 * Each moves by a step of its own, which grows while its direction holds, and shrinks when that turns.
 */
export class Multipliers {
  private readonly layout: Layout;
  private readonly pointCost: number;
  readonly rates: Float64Array;
  /** The last step of each rate, with its sign. */
  private readonly steps: Float64Array;
  /** For each total, the value at which its points less its multipliers are lowest. */
  private readonly targets: Float64Array;
  /** For each total, its soft limits, with one for each rise of a price. */
  private readonly bounds: readonly Counter['softLimits'][];

  constructor(layout: Layout, pointCost: number) {
    this.layout = layout;
    this.pointCost = pointCost;
    this.bounds = layout.dualised.map(({ counter }) => counter.softLimits.flatMap(flatBounds));
    [this.rates, this.steps, this.targets] = [0, 1, 2].map(() => new Float64Array(layout.dualised.length));
    layout.dualised.forEach((_, index) => this.aim(index));
  }

  /** What each duty pays: by day, at `followsWork * duties + duty`. Days that pay alike share their numbers. */
  byDuty(): Float64Array[] {
    const { network, dualised } = this.layout;
    const byKind = network.steps.map(() => new Float64Array(2 * network.classOf.length));
    const charge = (multipliers: Float64Array, index: number, day: number): void => {
      const amounts = amountsOn(dualised[index].counter, day);
      for (let at = 0; at < multipliers.length; at++) multipliers[at] += this.rates[index] * amounts[at];
    };
    const charged = [...dualised.keys()].filter((index) => this.rates[index] !== 0);
    for (const index of charged)
      if (!dualised[index].counter.window)
        network.steps.forEach(({ day }, kind) => charge(byKind[kind], index, day));

    const byDay: Float64Array[] = [];
    for (const kind of network.kinds) byDay.push(byKind[kind]);
    for (const index of charged) {
      const { from = 0, to = 0 } = dualised[index].counter.window ?? {};
      for (let day = Math.max(0, from); day < to; day++) {
        if (byDay[day] === byKind[network.kinds[day]]) byDay[day] = byDay[day].slice();
        charge(byDay[day], index, day);
      }
    }
    return byDay;
  }

  /** The least that a total's points less its multipliers can come to, given its value at the start of a day. */
  leastOwed(index: number, soFar: number, day: number): number {
    const { leastSoFar, mostSoFar } = this.layout.dualised[index];
    const days = mostSoFar.length - 1;
    const least = soFar + leastSoFar[days] - leastSoFar[day];
    const most = soFar + mostSoFar[days] - mostSoFar[day];
    return this.owed(index, Math.min(most, Math.max(least, this.targets[index])));
  }

  leastOwedInAll(): number {
    return this.rates.reduce((sum, _, index) => sum + this.leastOwed(index, 0, 0), 0);
  }

  /**
   * A subgradient step, from the pattern that is cheapest at the present rates. Says whether any rate moved.
   *
   * @param scale About what one day costs.
   */
  adjust(pattern: Pattern, scale: number): boolean {
    const { first, least, growth, shrinkage } = TUNING.multipliers;
    let hasMoved = false;
    this.layout.dualised.forEach(({ counter, step }, index) => {
      const total = totalOf(counter, pattern);
      const [rate, last] = [this.rates[index], this.steps[index]];
      if (this.owed(index, total) <= this.owed(index, this.targets[index]) + 1e-12 * scale) return;
      const direction = Math.sign(total - this.targets[index]);
      const wanted =
        last === 0 ? (first * scale) / step : Math.abs(last) * (last * direction > 0 ? growth : shrinkage);
      const size = Math.max((least * scale) / step, Math.min(wanted, scale / step + Math.abs(rate)));
      const steepest = (sign: number): number =>
        this.pointCost *
        this.bounds[index].reduce((sum, limit) => sum + (limit.sign === sign ? limit.points : 0), 0);
      const lowest = rate > 0 ? 0 : counter.least > 0 ? -Infinity : -steepest(-1);
      this.rates[index] = Math.max(
        lowest,
        Math.min(counter.most < Infinity ? Infinity : steepest(1), rate + direction * size),
      );
      this.steps[index] = direction * size;
      this.aim(index);
      hasMoved = true;
    });
    return hasMoved;
  }

  private owed(index: number, total: number): number {
    const points = counterPoints(this.layout.dualised[index].counter, total);
    return points === Infinity ? points : this.pointCost * points - this.rates[index] * total;
  }

  /** What is owed is convex, so it is lowest at a limit. */
  private aim(index: number): void {
    const { counter, mostSoFar } = this.layout.dualised[index];
    const most = Math.min(counter.most, mostSoFar[mostSoFar.length - 1]);
    let target = counter.least;
    for (const total of [...this.bounds[index].map(({ limit }) => limit), most])
      if (this.owed(index, total) < this.owed(index, target)) target = total;
    this.targets[index] = target;
  }
}
