import type { Random } from '@rotaguard/scenario';
import type { Board } from './board.js';
import { Panel } from './panel.js';
import type { Scorer } from './scorer.js';

const PANEL_WORDS = [4, 12, 48];
/** A cap on person-days times words, for memory. */
const MOST_WORDS = 3e6;
const NANOSECONDS_A_STEP = 24;

/**
 * Scores on ever larger samples, and stops as soon as an edit is clearly bad, which most are.
 * A search learns the luck of any fixed sample, so the samples are drawn again now and then.
 */
export class SampledScorer implements Scorer {
  private readonly board: Board;
  private readonly random: Random;
  private readonly panels: readonly Panel[];
  private keptLeftOff: readonly boolean[] = [];
  private redrawAt = 0;

  constructor(board: Board, random: Random) {
    const affordable = MOST_WORDS / (board.lines.length * board.teams.length);
    this.board = board;
    this.random = random;
    this.panels = PANEL_WORDS.filter((words, index) => index === 0 || words <= affordable).map(
      (words) => new Panel(board, words),
    );
    this.keep();
  }

  get work(): number {
    return NANOSECONDS_A_STEP * this.panels.reduce((steps, panel) => steps + panel.steps, 0);
  }

  added(limit: number): number {
    const { board } = this;
    const everyone =
      board.haveTestsMoved() ||
      board.edits.some(({ person }) => board.isLeftOff(person) !== this.keptLeftOff[person]);
    let [added, changed, runs] = [0, 0, 0];
    for (const panel of this.panels) {
      panel.update(board.exposure(), everyone);
      added += panel.added;
      changed += panel.changed;
      runs += panel.runs;
      // The infections that came and went measure the noise.
      if (added - 0.7 * Math.sqrt(changed) > limit * runs) return Infinity;
    }
    return added / runs;
  }

  keep(): void {
    for (const panel of this.panels) panel.keep();
    this.keptLeftOff = this.board.lines.map(({ person }) => this.board.isLeftOff(person));
    this.redrawIfDue();
  }

  undo(): void {
    for (const panel of this.panels) panel.undo();
    this.redrawIfDue();
  }

  private redrawIfDue(): void {
    const before = this.work;
    if (before < this.redrawAt) return;
    for (const panel of this.panels) panel.redraw(this.board.exposure(), this.random);
    this.redrawAt = this.work + 15 * (this.work - before);
  }
}
