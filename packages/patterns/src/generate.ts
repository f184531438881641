import type { Limit } from '@rotaguard/ir';
import { closeGap, type Shortlist, shortlist } from './close.js';
import type { Context } from './context.js';
import { dive } from './dive.js';
import { findFeasibleColumns } from './feasibility.js';
import { Improver } from './improve.js';
import { guessPrices } from './prices.js';
import { type Remainder, remainderOf } from './problem.js';
import { type Relaxation, relax } from './relax.js';
import type { Standing } from './standing.js';
import { quickStart } from './start.js';

const ROOT_TOLERANCE = 1e-8;
const SHORTLIST = { firstForEachRow: 2, short: 150, cheap: 1500, longest: 200_000 };
/** With no time limit, the search ends once it has gained less than this share in this many nominal seconds. */
const PATIENCE = { gain: 1e-5, seconds: 10 };
/** With no time limit, what one integer solve may take. */
const SECONDS_FOR_A_SHORTLIST = 15;

/** Stage 1 by column generation. Returns the limit that stopped it, if the standing is not settled. */
export async function generateColumns(context: Context, standing: Standing): Promise<Limit | undefined> {
  const { problem } = context;
  const everyone = remainderOf(problem);
  const prices = guessPrices(problem);

  const start = await quickStart(context, prices);
  standing.offer(start.selection);
  if (standing.isSettled()) return undefined;
  const seeds = start.selection ? start : await findFeasibleColumns(context, everyone, start.columns);
  if (seeds === 'infeasible') {
    standing.raise(Infinity);
    return undefined;
  }
  if (!('columns' in seeds)) return seeds.limit;

  // The relaxation leaves time for turning it into a roster.
  const root = await relax(context, everyone, {
    prices,
    columns: seeds.columns,
    cutoff: Infinity,
    tolerance: ROOT_TOLERANCE,
    seconds: 0.5 * context.secondsLeft(),
    onBound: standing.raise,
  });
  standing.raise(root.proof?.bound ?? 0);
  standing.relaxation = root.limit ? undefined : root.proof?.bound;
  standing.columns = root.columns.length;
  if (standing.isSettled()) return undefined;

  const { selection, deepest } = await dive(context, everyone, root, standing.cutoff, 3);
  standing.offer(selection ?? (await quickStart(context, root.prices, deepest)).selection);
  return narrowGap(context, everyone, root, standing);
}

/** Takes turns at the gap: from below with ever longer shortlists, and from above with ever longer searches. */
async function narrowGap(
  context: Context,
  everyone: Remainder,
  root: Relaxation,
  standing: Standing,
): Promise<Limit | undefined> {
  const { problem, budget, secondsLeft } = context;
  const { prices = root.prices, bound = 0 } = root.proof ?? {};
  const improver = new Improver(context, root);
  const hasDeadline = budget.remaining().timeLimit < Infinity;
  let lastGain = { cost: Infinity, secondsLeft: Infinity };

  function mayGoOn(): boolean {
    if (standing.isSettled() || budget.reached()) return false;
    if (!standing.best || hasDeadline) return secondsLeft() > 0;
    if (standing.best.cost < lastGain.cost * (1 - PATIENCE.gain))
      lastGain = { cost: standing.best.cost, secondsLeft: secondsLeft() };
    return secondsLeft() > Math.max(0, lastGain.secondsLeft - PATIENCE.seconds);
  }

  const rows = problem.cover.rows.length + problem.groups.length;
  for (let size = Math.min(SHORTLIST.short, SHORTLIST.firstForEachRow * rows); mayGoOn(); size *= 3) {
    const before = problem.work.spent;
    if (size <= SHORTLIST.longest) {
      const list = await shortlist(
        context,
        everyone,
        prices,
        standing.cutoff - bound + 1e-6 / problem.precision.scale,
        size,
      );
      standing.raise(list?.floor ?? 0);
      if (list && isPromising(list, size, standing)) {
        const timeLimit = hasDeadline ? 0.3 * secondsLeft() : SECONDS_FOR_A_SHORTLIST;
        const closed = await closeGap(context, everyone, list, {
          start: standing.best,
          timeLimit,
          onSelection: standing.offer,
        });
        standing.offer(closed.selection);
        standing.raise(closed.bound);
        standing.columns = Math.max(standing.columns, list.columns.length);
        if (closed.limit && !hasDeadline) size = Infinity;
      } else if (problem.isHeavy) {
        size = Infinity;
      }
    }
    // The search gets as much work as the list took, and more as the lists grow.
    const until = 2 * problem.work.spent - before + (size > SHORTLIST.cheap ? 2e5 * size : 0);
    while (mayGoOn() && problem.work.spent < until) {
      standing.offer(await (standing.best ? improver.step(standing.best) : improver.restart()));
    }
  }
  return budget.reached() ?? 'size';
}

/** A list that falls far short of the gap proves nothing. It is still a quick way to a roster if it is short. */
function isPromising({ reach, floor }: Shortlist, size: number, { best, cutoff }: Standing): boolean {
  if (!best || size <= SHORTLIST.short || reach - floor > 0.3 * (cutoff - floor)) return true;
  return size <= SHORTLIST.cheap && reach > floor * (1 + 1e-9);
}
