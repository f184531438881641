import type { MasterContext } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import { closeGap, type Shortlist, shortlist } from '../master/close.js';
import { findFeasibleColumns } from '../master/feasibility.js';
import type { IntegerResult } from '../master/integer.js';
import { relax } from '../master/relax.js';
import type { Pricer } from '../pricing/pricer.js';
import type { Column } from '../problem/columns.js';
import { subproblemOf } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';
import { dive } from './dive.js';
import { solveForAnyRoster, solveNeighbourhood } from './neighbourhood.js';

interface GenerationOptions {
  readonly seconds?: number;

  /** A dive proves nothing, so its pricer may know only some of the patterns. */
  readonly forTheDive?: Pricer;
}

/** The steps that need the solver. They give the proofs, and rosters where rules are too tight for replies. */
export class SolverSteps {
  private readonly context: MasterContext;
  private readonly incumbent: Incumbent;
  private readonly seeds: readonly Column[];
  private hasTestedFeasibility = false;
  /** The patterns in the next shortlist, and the binaries in the next neighbourhood. */
  private listSize: number;
  private binaries: number = TUNING.compact.firstBinaries;
  /** The gap at which a list last fell far short. */
  private futileGap = Infinity;

  /** @param seeds Everyone's first patterns, which need not meet the cover. */
  constructor(context: MasterContext, incumbent: Incumbent, seeds: readonly Column[]) {
    const { cover, groups } = context.problem;
    const { firstForEachRow, short } = TUNING.shortlist;
    this.context = context;
    this.incumbent = incumbent;
    this.seeds = seeds;
    this.listSize = Math.min(short, firstForEachRow * (cover.rows.length + groups.length));
  }

  /** Column generation with the simplex method, then a dive. */
  async generateColumns({
    seconds = TUNING.shareForTheRoot * this.context.effort.secondsLeft(),
    forTheDive,
  }: GenerationOptions = {}): Promise<void> {
    const { context, incumbent } = this;
    const everyone = subproblemOf(context.problem);
    const columns = incumbent.best?.columns ?? (await this.testFeasibility(seconds));
    if (!columns) return;

    const root = await relax(context, everyone, {
      prices: incumbent.relaxed.prices,
      columns,
      cutoff: Infinity,
      tolerance: TUNING.tolerance.root,
      seconds,
      onBound: incumbent.raise,
    });
    incumbent.raise(root.proof?.bound ?? 0);
    incumbent.relaxation = root.limit ? undefined : root.proof?.bound;
    incumbent.relaxed = { prices: root.proof?.prices ?? root.prices, isSolved: !root.limit };
    incumbent.columns = root.columns.length;
    const diving = forTheDive ? { ...context, pricer: forTheDive } : context;
    if (!incumbent.isSettled())
      incumbent.offer(await dive(diving, everyone, root, incumbent.cutoff, TUNING.dive.retries));
  }

  /** For when replies have found no roster: a proof that there is none, or else the plain MIP. */
  async findAnyRoster(seconds: number): Promise<void> {
    if (!this.hasTestedFeasibility) await this.testFeasibility(seconds / 2);
    if (!this.incumbent.isSettled())
      this.take(await solveForAnyRoster(this.context, this.timeLimitFor(seconds)));
  }

  /** Solves the integer master over ever longer shortlists, for as long as they stay within a size and a time. */
  async closeGap(longest: number, seconds: number): Promise<void> {
    const { context, incumbent } = this;
    const stopAt = Math.max(0, context.effort.secondsLeft() - seconds);
    while (this.listSize <= longest && !incumbent.isSettled() && context.effort.secondsLeft() > stopAt) {
      const gap = incumbent.cutoff - incumbent.bound;
      if (gap > TUNING.shortlist.gapToRetry * this.futileGap) return;
      const outcome = await this.tryShortlist(this.listSize, context.effort.secondsLeft() - stopAt);
      // The exact pricer lists quickly enough to go on regardless.
      if (outcome === 'futile' && !context.pricer.isExact) this.futileGap = gap;
      else this.listSize *= TUNING.shortlist.growth;
      if (outcome === 'unfinished' && !context.effort.isTimed) this.listSize = Infinity;
    }
  }

  private async tryShortlist(size: number, seconds: number): Promise<'solved' | 'unfinished' | 'futile'> {
    const { context, incumbent } = this;
    const everyone = subproblemOf(context.problem);
    const list = await shortlist(context, everyone, incumbent.relaxed.prices, incumbent.cutoff, size);
    incumbent.raise(list?.floor ?? 0);
    if (!list || incumbent.isSettled() || !isPromising(list, size, incumbent)) return 'futile';

    const closed = await closeGap(context, everyone, list, {
      start: incumbent.best,
      timeLimit: this.timeLimitFor(seconds),
      onSolution: context.effort.isTimed ? incumbent.offer : undefined,
    });
    incumbent.columns = Math.max(incumbent.columns, list.columns.length);
    this.take(closed);
    return closed.limit ? 'unfinished' : 'solved';
  }

  /** Solves neighbourhoods, which grow while the solver is quick with them. */
  async improve(seconds: number): Promise<void> {
    const { context, incumbent } = this;
    const { effort } = context;
    const { growth, secondsEach, mostBinariesUntimed } = TUNING.compact;
    const stopAt = Math.max(0, effort.secondsLeft() - seconds);
    while (incumbent.best && !incumbent.isSettled() && effort.secondsLeft() > stopAt) {
      if (!effort.isTimed && this.binaries > mostBinariesUntimed) return;
      const timeLimit = this.timeLimitFor(Math.min(secondsEach, effort.secondsLeft() - stopAt));
      const result = await solveNeighbourhood(context, incumbent.best, this.binaries, timeLimit);
      this.take(result);
      // Once the whole problem has been solved, there is no more to gain here.
      if (result.bound > 0 && !result.limit) return;
      if (!result.limit) this.binaries *= growth;
      else if (effort.isTimed && result.limit === 'time') this.binaries /= growth ** 2;
      else this.binaries = effort.isTimed ? this.binaries / growth : Infinity;
      if (result.limit === 'size') return;
    }
  }

  private async testFeasibility(seconds: number): Promise<readonly Column[] | undefined> {
    this.hasTestedFeasibility = true;
    const outcome = await findFeasibleColumns(
      this.context,
      subproblemOf(this.context.problem),
      this.seeds,
      seconds,
    );
    if (outcome === 'infeasible') this.incumbent.raise(Infinity);
    return outcome === 'infeasible' || outcome.limit ? undefined : outcome.columns;
  }

  /** A solver's work cannot be counted, so with no time limit each solve gets one that it seldom needs. */
  private timeLimitFor(seconds: number): number {
    return this.context.effort.isTimed ? Math.max(0, seconds) : TUNING.secondsForAnUntimedSolve;
  }

  /** With no time limit, what a solve found before its clock ran out is left aside, since it depends on the machine. */
  private take({ solution, bound, limit }: IntegerResult): void {
    const { incumbent } = this;
    if (limit === 'time' && !this.context.effort.isTimed && incumbent.best) return;
    incumbent.offer(solution);
    incumbent.raise(bound);
  }
}

/** A list that falls far short of the gap proves nothing. It is still a quick way to a roster if it is short. */
function isPromising({ reach, floor }: Shortlist, size: number, { best, cutoff }: Incumbent): boolean {
  const { short, cheap, shareOfTheGap } = TUNING.shortlist;
  if (!best || size <= short || reach - floor > shareOfTheGap * (cutoff - floor)) return true;
  return size <= cheap && reach > floor * (1 + 1e-9);
}
