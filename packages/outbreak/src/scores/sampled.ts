import type { Random } from '@rotaguard/scenario';
import type { Effort, RosterState, Score } from '@rotaguard/search/internal';
import { TUNING } from '../tuning.js';
import { Panel } from './panel.js';

/**
 * Scores on ever larger samples, and stops as soon as a move is clearly bad, which most are.
 * A search learns the luck of any fixed sample, so the samples are drawn again now and then.
 */
export class SampledScore implements Score {
  private readonly state: RosterState;
  private readonly random: Random;
  private readonly effort: Effort;
  private readonly panels: readonly Panel[];
  private readonly isLeftOff: boolean[];
  private redrawAt = 0;

  constructor(state: RosterState, effort: Effort, random: Random) {
    const { words, mostWords } = TUNING.samples;
    this.state = state;
    this.random = random;
    this.effort = effort;
    this.panels = words
      .filter((each, index) => index === 0 || each * state.now.duties.length <= mostWords)
      .map((each) => new Panel(state, each, effort));
    this.isLeftOff = state.lines.map(({ person }) => state.isLeftOff(person));
    this.keep();
  }

  added(limit: number): number {
    const { state } = this;
    const everyone =
      state.haveTestsMoved() ||
      state.edited.some((cell) => {
        const person = Math.floor(cell / state.days);
        return state.isLeftOff(person) !== this.isLeftOff[person];
      });
    let [added, changed, runs] = [0, 0, 0];
    for (const panel of this.panels) {
      panel.update(everyone);
      added += panel.added;
      changed += panel.changed;
      runs += panel.runs;
      // The infections that came and went measure the noise.
      if (added - TUNING.samples.clearlyBad * Math.sqrt(changed) > limit * runs) return Infinity;
    }
    return added / runs;
  }

  keep(): void {
    const { state, effort, panels } = this;
    for (const panel of panels) panel.keep();
    for (const person of state.edited.map((cell) => Math.floor(cell / state.days)))
      this.isLeftOff[person] = state.isLeftOff(person);
    const before = effort.spent;
    if (before < this.redrawAt) return;
    for (const panel of panels) panel.redraw(this.random);
    this.redrawAt = effort.spent + TUNING.samples.lifeInDraws * (effort.spent - before);
  }

  undo(): void {
    for (const panel of this.panels) panel.undo();
  }

  rescore(): number {
    const sum = (of: (panel: Panel) => number): number =>
      this.panels.reduce((total, panel) => total + of(panel), 0);
    return sum((panel) => panel.countAnew()) / sum(({ runs }) => runs);
  }
}
