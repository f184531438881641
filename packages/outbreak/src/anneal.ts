import type { Budget } from '@rotaguard/ir';
import type { Random } from '@rotaguard/scenario';
import type { Board } from './board.js';
import { Moves } from './moves.js';
import type { Scorer } from './scorer.js';

export interface Schedule {
  /** Nominal seconds. If the budget runs out sooner, the cooling is hurried. */
  readonly seconds: number;
  readonly budget: Budget;
  /** In replacements. */
  readonly hottest: number;
  readonly coldest: number;
  /** Called after each kept move. */
  readonly onKeep?: () => void;
}

/** Simulated annealing on the outbreak score plus the penalty. Every roster on the way keeps the rules. */
export async function anneal(
  board: Board,
  scorer: Scorer,
  random: Random,
  { seconds, budget, hottest, coldest, onKeep }: Schedule,
): Promise<void> {
  const { pointsPerReplacement, calendar, staff } = board.scenario;
  const moves = new Moves(board, random);
  const timeLimit = budget.remaining().timeLimit;
  const moveWork =
    1500 +
    (12 * calendar.days * staff.reduce((count, { clauses }) => count + clauses.length, 0)) / staff.length;

  for (let made = 0; !(await budget.poll());) {
    const timeUsed = timeLimit === Infinity ? 0 : 1 - budget.remaining().timeLimit / timeLimit;
    const cooled = Math.max((scorer.work + made * moveWork) / (1e9 * seconds), (timeUsed - 0.2) / 0.8);
    if (cooled >= 1) return;
    const temperature = hottest * (coldest / hottest) ** cooled;

    for (const end = made + 32; made < end; made++) {
      moves.propose();
      const cost =
        board.edits.length > 0 || board.haveTestsMoved()
          ? board.addedPoints() / pointsPerReplacement
          : Infinity;
      const limit = -temperature * Math.log(1 - random.fraction()) - cost;
      if (cost === Infinity) {
        board.undo();
      } else if (scorer.added(limit) < limit) {
        board.keep();
        scorer.keep();
        onKeep?.();
      } else {
        board.undo();
        scorer.undo();
      }
    }
  }
}
