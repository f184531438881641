import { type Pattern, range } from '@rotaguard/scenario';
import { sumOfCells } from '@rotaguard/scenario/internal';
import { runEach, threadCount, type Threads } from '@rotaguard/search/internal';
import type { Context, MasterContext } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import type { Pricer, Pricing, PricingRequest } from '../pricing/pricer.js';
import type { Column } from '../problem/columns.js';
import type { Group } from '../problem/problem.js';
import { SolverSteps } from '../search/solver-steps.js';
import { TUNING } from '../tuning.js';
import { PASS_TASK } from './pass.js';
import { checkCount, spaceOf } from './space.js';

/**
 * Enumeration for more patterns than memory holds. Each pass costs every pattern at the current prices and keeps the
 * cheapest. The LP over those gives the next prices, until a pass finds nothing that it lacks. That pass then holds
 * all the patterns that can be in a better roster. So it is column generation, with brute force for its pricing.
 */
export async function solveByStreaming(
  context: Omit<MasterContext, 'pricer'>,
  incumbent: Incumbent,
  seeds: readonly Column[],
  threads: Threads,
): Promise<void> {
  checkCount(context.problem, TUNING.enumeration.mostToStream);
  const pricer = new StreamingPricer(context, threads);
  const steps = new SolverSteps({ ...context, pricer }, incumbent, seeds);
  if (!incumbent.isSettled())
    await steps.generateColumns({
      seconds: Infinity,
      forTheDive: { isExact: true, price: pricer.amongKept },
    });
  await steps.closeGap(TUNING.shortlist.longest, Infinity);
}

/** What one pass kept, cheapest first. */
interface Pass extends Pick<Pricing, 'completeBelow'> {
  readonly cellCosts: Float64Array;
  /** `own` is the part of the cost that no prices change. */
  readonly found: readonly { readonly pattern: Pattern; readonly cost: number; readonly own: number }[];
}

const STOPPED: Pricing = { found: [], least: -Infinity, completeBelow: -Infinity, isPartial: true };

export class StreamingPricer implements Pricer {
  readonly isExact = true;
  private readonly context: Context;
  private readonly threads: Threads;
  /** The latest first. */
  private readonly passes = new Map<Group, Pass[]>();

  constructor(context: Context, threads: Threads) {
    this.context = context;
    this.threads = threads;
  }

  /** A new pass is made only when those before have nothing more to give. */
  async price(group: Group, request: PricingRequest): Promise<Pricing> {
    const { cellCosts, count, below = Infinity, isListing } = request;
    let pass = this.passes
      .get(group)
      ?.find((each) => each.cellCosts.every((cost, cell) => cost === cellCosts[cell]));
    if (!pass && below < Infinity && !isListing) {
      const { found, least } = this.amongKept(group, request);
      if (least < below) return { ...STOPPED, found };
    }
    if (!pass || (isListing && pass.found.length < count && pass.completeBelow < below))
      pass = await this.pass(group, request);
    if (!pass) return STOPPED;
    const found = pass.found.slice(0, count).filter(({ cost }, rank) => rank === 0 || cost < below);
    const completeBelow = pass.found.at(found.length)?.cost ?? pass.completeBelow;
    return { found, least: found.at(0)?.cost ?? completeBelow, completeBelow };
  }

  /** Prices as if the kept patterns were all that there are. */
  readonly amongKept = (group: Group, { cellCosts, count }: PricingRequest): Pricing => {
    const found: Pricing['found'][number][] = [];
    for (const pass of this.passes.get(group) ?? []) {
      for (const { pattern, own } of pass.found) {
        const cost = own + sumOfCells(cellCosts, pattern);
        if (cost >= (found.at(count - 1)?.cost ?? Infinity)) continue;
        const place = found.findLastIndex((other) => other.cost <= cost + 1e-13);
        if (found[place]?.pattern.every((duty, day) => duty === pattern[day])) continue;
        found.splice(place + 1, 0, { pattern, cost });
        found.length = Math.min(count, found.length);
      }
    }
    return { found, least: found.at(0)?.cost ?? Infinity, completeBelow: -Infinity };
  };

  private async pass(group: Group, request: PricingRequest): Promise<Pass | undefined> {
    const { problem, effort } = this.context;
    const { cellCosts, count } = request;
    const { kept, fewestForThreads } = TUNING.enumeration;
    const index = problem.groups.indexOf(group);
    const patterns = spaceOf(problem, index, cellCosts).paths.at(0) ?? 0;
    const keep = Math.max(
      count,
      kept.least,
      Math.min(kept.most, Math.ceil(kept.perRoot * Math.sqrt(patterns))),
    );
    const parts = patterns < fewestForThreads ? 1 : threadCount(this.threads);
    const deadline = Date.now() + 1000 * effort.budget.remaining().timeLimit;
    const orders = range(parts).map((part) => ({ group: index, cellCosts, keep, part, parts, deadline }));
    const results = await runEach(this.threads, PASS_TASK, problem.scenario, orders);
    if (!results.every((result) => result !== undefined)) return undefined;

    const { days } = problem.scenario.calendar;
    const found = results
      .flatMap((result) =>
        Array.from(result.costs, (cost, rank) => {
          const pattern = result.patterns.slice(rank * days, (rank + 1) * days);
          return { pattern, cost, own: cost - sumOfCells(cellCosts, pattern) };
        }),
      )
      .sort((a, b) => a.cost - b.cost);
    const completeBelow = Math.min(
      found.at(keep)?.cost ?? Infinity,
      ...results.map((each) => each.completeBelow),
    );
    const pass = { cellCosts, found: found.slice(0, keep), completeBelow };
    this.passes.set(group, [pass, ...(this.passes.get(group) ?? [])].slice(0, kept.passes));
    return pass;
  }
}
