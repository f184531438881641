import type { Board } from './board.js';
import type { Scorer } from './scorer.js';

/**
 * A quick stand-in that herds people into closed crews, where the exact score can take over: the sum, over all
 * pairs, of the square root of their days together. Meeting an old teammate again costs less than meeting a new one.
 */
export class PairScorer implements Scorer {
  work = 0;
  private readonly board: Board;
  private readonly meetings: Int32Array;
  private readonly increments: Float64Array;
  private value: number;
  private latest = 0;

  /** @param unit What a first meeting costs. */
  constructor(board: Board, unit: number) {
    this.board = board;
    this.meetings = new Int32Array(board.lines.length ** 2);
    this.increments = Float64Array.from(board.teams, (_, days) => unit * (Math.sqrt(days + 1) - Math.sqrt(days)));
    this.value = this.score();
  }

  added(): number {
    // Test days mean nothing to this score.
    return this.board.haveTestsMoved() ? Infinity : (this.latest = this.score()) - this.value;
  }

  keep(): void {
    this.value = this.latest;
  }

  undo(): void {
    this.latest = this.value;
  }

  private score(): number {
    const { meetings, increments, board } = this;
    const people = board.lines.length;
    let total = 0;
    meetings.fill(0);
    board.forEachMeeting((a, b) => {
      total += increments[meetings[a < b ? a * people + b : b * people + a]++];
      this.work += 20;
    });
    return total;
  }
}
