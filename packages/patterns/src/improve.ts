import type { Context } from './context.js';
import { type Dive, dive, DIVE_TOLERANCE } from './dive.js';
import { cutoffFor } from './precision.js';
import { type Column, distinct, fits, type Remainder, remainderOf, type Selection } from './problem.js';
import { type Relaxation, relax } from './relax.js';
import { quickStart } from './start.js';

/** Large neighbourhood search: frees some people, and dives for better patterns with everyone else fixed. */
export class Improver {
  private readonly context: Context;
  private readonly root: Relaxation;
  private size = 8;

  constructor(context: Context, root: Relaxation) {
    this.context = context;
    this.root = root;
  }

  /** For when there is no selection yet: dives again from a random first step, and mends what that leaves. */
  async restart(): Promise<Selection | undefined> {
    const { context, root } = this;
    const { problem, random } = context;
    const first = random
      .shuffled(root.solution?.used ?? [])
      .slice(0, 1)
      .map(({ column }) => column);
    const { selection, deepest } = await this.diveWith(remainderOf(problem, first), [], Infinity);
    return selection ?? (await quickStart(context, root.prices, deepest)).selection;
  }

  /** One try. It may return a selection that is only as good, since a change of scene helps the next try. */
  async step(best: Selection): Promise<Selection | undefined> {
    const { problem, random } = this.context;
    const order = random.shuffled(best.columns);
    const freed = order.splice(0, Math.round(this.size));
    const { selection, hadPromise } = await this.diveWith(remainderOf(problem, order), freed, best.cost);

    // A relaxation that offers nothing was too small. One whose promise the dive could not keep was too large.
    if (!hadPromise) this.size = Math.min(best.columns.length, this.size * 1.1);
    else if (!selection) this.size = Math.max(3, this.size / 1.1);
    return selection;
  }

  private async diveWith(
    remainder: Remainder,
    seeds: readonly Column[],
    cost: number,
  ): Promise<Dive & { readonly hadPromise: boolean }> {
    const { context, root } = this;
    const relaxation = await relax(context, remainder, {
      prices: root.prices,
      columns: distinct([
        ...seeds,
        ...root.columns.filter((column) => fits(context.problem, remainder, column)),
      ]),
      cutoff: cutoffFor(context.problem.precision, cost),
      tolerance: DIVE_TOLERANCE,
      seconds: 0.2 * context.secondsLeft(),
    });
    return {
      ...(await dive(context, remainder, relaxation, cost + 1e-12, 2)),
      hadPromise: relaxation.solution !== undefined,
    };
  }
}
