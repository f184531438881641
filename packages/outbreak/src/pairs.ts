import { type Exposure, patternExnr, spansOf } from '@rotaguard/risk';
import { NO_ROOM, range } from '@rotaguard/scenario';
import type { Board } from './board.js';
import type { Scorer } from './scorer.js';

/** What one pair adds, given how many times they have met by the start of each day, and by the end of the last. */
export type PairCost = (metBefore: Int32Array) => number;

/**
 * The square root of the days together between two tests. Meeting an old teammate again costs less than meeting a new one, which
 * herds people into closed crews, where the exact score can take over.
 */
export function familiarity(board: Board): PairCost {
  const spans = spansOf(board.exposure());
  return (metBefore) =>
    spans.reduce((cost, { from, to }) => cost + Math.sqrt(metBefore[to] - metBefore[from]), 0);
}

/** The first generation of spread: the chance that one of the two is infected outside, and passes it to the other. */
export function contagion(board: Board): PairCost {
  const { risk, duties, lastDay } = board.exposure();
  const [perMeeting = 0] = board.scenario.disease.teammateRisk ?? [];
  const passedOn = Float64Array.from(
    range(lastDay.length + 1),
    (meetings) => 1 - (1 - perMeeting) ** meetings,
  );
  const outside = Float64Array.from(lastDay, (_, day) =>
    board.lines.reduce((sum, { pattern }) => sum + risk[day * duties + pattern[day]], 0),
  );
  return (metBefore) => {
    let cost = 0;
    for (let day = 0; day < lastDay.length; day++)
      cost += outside[day] * passedOn[metBefore[lastDay[day] + 1] - metBefore[day + 1]];
    return cost;
  };
}

/** A stand-in for the outbreak score that is quick and has no noise: EXNR, plus a cost for each pair who meet. */
export class PairScorer implements Scorer {
  work = 0;
  private readonly board: Board;
  private readonly costOf: PairCost;
  private readonly exposure: Exposure;
  private readonly metBefore: Int32Array;
  private readonly weight: number;
  /** As last kept, at `a * people + b` for `a < b`. Where `a = b` it is that person's EXNR. */
  private readonly costs = new Map<number, number>();
  private readonly newCosts = new Map<number, number>();

  /** @param weigh Gives the weight of the pairs' costs, from what they add up to at the start. */
  constructor(board: Board, costOf: PairCost, weigh: (total: number) => number) {
    this.board = board;
    this.costOf = costOf;
    this.exposure = board.exposure();
    this.metBefore = new Int32Array(board.teams.length + 1);
    let total = 0;
    board.forEachMeeting((a, b) => (total += this.review(a, b)));
    for (const { person } of board.lines) this.review(person, person);
    this.weight = weigh(total);
    this.keep();
  }

  added(): number {
    const { edits, lines, teams } = this.board;
    // Test days are left to the true score.
    if (this.board.haveTestsMoved()) return Infinity;
    let added = 0;
    for (const { person, day, room } of edits) {
      added += this.review(person, person);
      for (const each of [room, lines[person].rooms[day]]) {
        for (const other of each === NO_ROOM ? [] : teams[day][each])
          added += this.weight * this.review(person, other);
      }
      // Two who were together may both have left.
      for (const edit of edits)
        if (edit.day === day && edit.room === room) added += this.weight * this.review(person, edit.person);
    }
    return added;
  }

  keep(): void {
    for (const [key, cost] of this.newCosts) {
      if (cost === 0) this.costs.delete(key);
      else this.costs.set(key, cost);
    }
    this.newCosts.clear();
  }

  undo(): void {
    this.newCosts.clear();
  }

  /** By how much a cost has changed since it was kept. Asked again, it answers 0. */
  private review(a: number, b: number): number {
    const { board, metBefore } = this;
    const { lines, periods } = board;
    const key = Math.min(a, b) * lines.length + Math.max(a, b);
    if (this.newCosts.has(key)) return 0;
    const [one, other] = [lines[a], lines[b]];
    for (let day = 0; a !== b && day < one.pattern.length; day++) {
      metBefore[day + 1] =
        metBefore[day] +
        (one.rooms[day] === other.rooms[day] && periods[one.pattern[day]] & periods[other.pattern[day]]
          ? 1
          : 0);
    }
    const cost =
      a !== b ? this.costOf(metBefore) : board.isLeftOff(a) ? 0 : patternExnr(this.exposure, one.pattern);
    this.newCosts.set(key, cost);
    this.work += 120 + 6 * one.pattern.length;
    return cost - (this.costs.get(key) ?? 0);
  }
}
