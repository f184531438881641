import type { Context } from './context.js';
import { dive, DIVE_TOLERANCE } from './dive.js';
import { cutoffFor } from './precision.js';
import { type Column, distinct, fits, remainderOf, type Selection } from './problem.js';
import { type Relaxation, relax } from './relax.js';

/** Large neighbourhood search: frees some people, and dives for better patterns with everyone else fixed. */
export class Improver {
  private readonly context: Context;
  private readonly root: Relaxation;
  private size = 8;

  constructor(context: Context, root: Relaxation) {
    this.context = context;
    this.root = root;
  }

  /** One try. It may return a selection that is only as good, since a change of scene helps the next try. */
  async step(best: Selection): Promise<Selection | undefined> {
    const { context, root } = this;
    const { problem, random } = context;
    const order = random.shuffled(best.columns);
    const freed: Column[] = order.splice(0, Math.round(this.size));
    const remainder = remainderOf(problem, order);
    const cutoff = cutoffFor(problem.precision, best.cost);
    const columns = distinct([
      ...freed,
      ...root.columns.filter((column) => fits(problem, remainder, column)),
    ]);
    const relaxation = await relax(context, remainder, {
      prices: root.prices,
      columns,
      cutoff,
      tolerance: DIVE_TOLERANCE,
      seconds: 0.2 * context.secondsLeft(),
    });
    const { selection: found } = await dive(context, remainder, relaxation, best.cost + 1e-12, 2);

    // A relaxation that offers nothing was too small. One whose promise the dive could not keep was too large.
    if (!relaxation.solution) this.size = Math.min(best.columns.length, this.size * 1.1);
    else if (!found) this.size = Math.max(3, this.size / 1.1);
    return found;
  }
}
