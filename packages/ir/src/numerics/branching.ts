import type { RawResult } from '../adapter/backend.js';
import type { Job } from '../adapter/job.js';
import { proofGap, roundIntegers } from '../adapter/verify.js';
import { objectiveOf } from '../check.js';
import { relaxation } from '../elastic.js';
import { direction, type Model, withColumns } from '../model.js';
import { forEachEntry } from '../rows.js';
import type { Limit, SolveOptions } from '../solver.js';
import { balance } from './balance.js';
import { Best } from './best.js';
import { type HeldPart, heldPartOf } from './held.js';
import { solveLinear } from './linear.js';
import { reduce, withIntegersAt } from './reduce.js';
import { runScaled, type Scaled } from './scale.js';

/** Beyond this, the answer goes without its proof. */
const MOST_PARTS = 500;
/** For a run whose solution is of use, though its claims are not. */
const SHARE_FOR_A_GUESS = 0.7;

/**
 * In `x ≤ 1e9·b`, a solver takes `b = 1e-9` for zero, and what it then proves may be false. So it is given only what it
 * can hold, which makes its bound true. Where its solution breaks the rest, the model is split at the integer to blame.
 * Each split, and each better solution, takes large numbers out, until the solver can hold all that is left.
 *
 * Bounds are signed so that less is better.
 */
export class Branching {
  private readonly job: Job;
  private readonly model: Model;
  private readonly options: SolveOptions;
  private readonly best: Best;
  private parts = 0;
  private rawStatus = '';
  private limit: Limit | undefined;
  private ray: RawResult | undefined;

  constructor(job: Job, model: Model, options: SolveOptions) {
    this.job = job;
    this.model = model;
    this.options = options;
    this.best = new Best(model, balance(model, 'left'));
    this.best.offer(options.start);
  }

  async solve(): Promise<RawResult> {
    const { job, model, best, options } = this;
    const reduced = reduce(model, best.cost);
    const scaled = balance(reduced, 'left');
    const floor = heldPartOf(scaled).isWhole ? -Infinity : await this.guess(reduced, scaled);
    const bound = Math.min(await this.explore(model, floor, true), best.cost);
    const { rawStatus, ray } = this;
    if (ray) return ray;
    if (bound === Infinity) return { status: 'infeasible', rawStatus };
    const isAtGap = (options.relativeGap || options.absoluteGap) && this.isClosed(bound);
    const limit = job.budget.reached() ?? this.limit ?? (isAtGap ? 'gap' : 'numerics');
    return { status: 'unknown', limit, values: best.values, bound: direction(model) * bound, rawStatus };
  }

  /** Finds solutions with the solver's own search, and a bound with the relaxation. */
  private async guess(reduced: Model, scaled: Scaled): Promise<number> {
    const { job, model, options } = this;
    job.log('Scaling is not enough, so only the solutions of the next run count, and not its proof.');
    const raw = await runScaled(job, scaled, {
      ...options,
      ...job.budget.remaining(SHARE_FOR_A_GUESS),
      start: this.best.values,
      onProgress: options.onProgress && (({ values }) => this.offer(values)),
    }).catch(job.forgive);
    this.rawStatus = raw.rawStatus;
    await this.offerPolished(raw.values, reduced);
    const { status, values } = await solveLinear(job, relaxation(reduced), {}).catch(job.forgive);
    this.offer(values);
    return status === 'optimal' && values ? direction(model) * objectiveOf(reduced, values) : -Infinity;
  }

  /** Returns a bound on the solutions of a part that are better than the best. */
  private async explore(part: Model, floor: number, isRoot = false): Promise<number> {
    const { job, best } = this;
    if (this.isClosed(floor) || this.ray || job.budget.reached() || this.parts++ >= MOST_PARTS) return floor;
    const cutoff = best.cost;
    const reduced = reduce(part, cutoff);
    const { integer, lower, upper } = reduced.columns;
    const open = [...integer.keys()].filter((column) => integer[column] && lower[column] < upper[column]);
    const held = open.length > 0 ? heldPartOf(balance(reduced, 'left')) : undefined;
    const raw = await this.run(reduced, held, isRoot);
    if (raw.status === 'infeasible') return cutoff;

    const claim = claimOf(raw, reduced, held);
    const exact = await this.offerPolished(raw.values, reduced);
    const isRefuted = exact !== undefined && claim - exact.cost > proofGap(reduced, exact.values);
    const bound = isRefuted ? floor : Math.max(floor, Math.min(cutoff, claim));
    if (!held || this.isClosed(bound) || isFinal(raw.limit, held.isWhole)) return bound;
    // A better solution may take out what was in the way.
    if (best.cost < cutoff && !held.isWhole) return this.explore(part, bound);

    const values = raw.values && roundIntegers(reduced, raw.values);
    const column = (values && this.blame(reduced, values)) ?? held.culprit ?? (values && open[0]);
    if (column === undefined) return bound;
    const value = values?.[column] ?? Math.min(upper[column], Math.max(lower[column], 0));
    let weakest = Infinity;
    for (const each of split(part, column, value))
      weakest = Math.min(weakest, await this.explore(each, bound));
    return weakest;
  }

  /** Solves what can be held of a part, or the LP that is left when all its integers are fixed. */
  private async run(reduced: Model, held: HeldPart | undefined, isRoot: boolean): Promise<RawResult> {
    const { job, options } = this;
    const { relativeGap, absoluteGap, presolve } = options;
    const isWhole = held?.isWhole ?? true;
    const own =
      isRoot && isWhole ? { ...options, start: this.best.values } : { relativeGap, absoluteGap, presolve };
    const running = held ? runScaled(job, held.scaled, own) : solveLinear(job, relaxation(reduced), {});
    const raw = await (isRoot && isWhole ? running : running.catch(job.forgive));
    this.rawStatus = raw.rawStatus;
    if (isFinal(raw.limit, isWhole)) this.limit ??= raw.limit;
    if (isWhole && (raw.status === 'unbounded' || (isRoot && raw.status === 'infeasible-or-unbounded')))
      this.ray = raw;
    return raw;
  }

  /**
   * A solver makes full use of its tolerances. With the integers fixed, an LP gives the other values exactly.
   * Returns that LP's solution.
   */
  private async offerPolished(
    raw: ArrayLike<number> | undefined,
    part: Model,
  ): Promise<{ values: Float64Array; cost: number } | undefined> {
    this.offer(raw);
    if (!raw || !part.columns.integer.includes(0)) return undefined;
    const rest = relaxation(withIntegersAt(part, roundIntegers(part, raw)));
    const { values } = await solveLinear(this.job, rest, {}).catch(this.job.forgive);
    this.offer(values);
    return (
      values && { values: roundIntegers(part, values), cost: direction(part) * objectiveOf(rest, values) }
    );
  }

  private offer(raw: ArrayLike<number> | undefined): void {
    const { best, model, options } = this;
    const before = best.cost;
    best.offer(raw);
    if (best.cost < before)
      options.onProgress?.({ bound: -direction(model) * Infinity, values: best.values });
  }

  private isClosed(bound: number): boolean {
    const { values, cost } = this.best;
    const { relativeGap = 0, absoluteGap = 0 } = this.options;
    if (!values || bound === -Infinity) return bound === Infinity;
    return (
      cost - bound <= Math.max(proofGap(this.model, values) / 2, absoluteGap, relativeGap * Math.abs(cost))
    );
  }

  /** The integer with the largest coefficient in a broken row. Fixed ones have no entries left. */
  private blame(reduced: Model, values: Float64Array): number | undefined {
    const broken = new Set(
      this.best.faultsOf(values).flatMap(({ kind, index }) => (kind === 'row' ? [index] : [])),
    );
    let [culprit, largest] = [undefined as number | undefined, 0];
    forEachEntry(reduced, (coefficient, row, column) => {
      if (reduced.columns.integer[column] && broken.has(row) && Math.abs(coefficient) > largest)
        [culprit, largest] = [column, Math.abs(coefficient)];
    });
    return culprit;
  }
}

/** Whether a stop leaves no more to try. A gap that is met on a relaxation says nothing of the rest. */
function isFinal(limit: Limit | undefined, isWhole: boolean): boolean {
  return limit !== undefined && limit !== 'numerics' && (isWhole || limit !== 'gap');
}

/** The bound that a run gives on a part. */
function claimOf({ status, values, bound }: RawResult, part: Model, held: HeldPart | undefined): number {
  const reached =
    status === 'optimal' && values ? (held?.objectiveOf(values) ?? objectiveOf(part, values)) : NaN;
  const claim = direction(part) * (bound ?? reached) - (held?.error ?? 0);
  return Number.isNaN(claim) ? -Infinity : claim;
}

/** Above, below and at a value. The value itself has just failed, so it comes last. */
function split(model: Model, column: number, value: number): Model[] {
  const { lower, upper } = model.columns;
  const ranges = [
    [value + 1, upper[column]],
    [lower[column], value - 1],
    [value, value],
  ];
  return ranges
    .filter(([from, to]) => lower[column] <= from && from <= to && to <= upper[column])
    .map(([from, to]) =>
      withColumns(model, { lower: lower.with(column, from), upper: upper.with(column, to) }),
    );
}
