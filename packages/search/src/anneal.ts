import type { Random } from '@rotaguard/scenario';
import type { Effort } from './effort.js';
import { type MoveMix, mixMoves } from './moves/index.js';
import { Picker, type Published } from './moves/move.js';
import type { Part } from './parts.js';
import { BudgetScore } from './scores/budget.js';
import { CoverScore } from './scores/cover.js';
import { PeopleScore } from './scores/people.js';
import { PlacesScore } from './scores/places.js';
import type { Score } from './scores/score.js';
import type { RosterState } from './state.js';
import { TUNING } from './tuning.js';

export interface Annealing {
  /** What to minimise besides the penalty, quickest first. */
  readonly scores: readonly Score[];
  /** What one penalty point adds. */
  readonly pointCost: number;
  readonly moves: MoveMix;
  /** The first and the last temperature. */
  readonly temperatures: readonly [number, number];
  readonly effort: Effort;
  readonly random: Random;
  readonly part?: Part;
  readonly published?: Published;
  /** Stop once this much has been gained. */
  readonly enough?: number;
  /** Scores every move again from nothing, and throws if a score had it wrong. For tests, since it is very slow. */
  readonly isChecking?: boolean;
}

/**
 * Simulated annealing, the one local search. Every roster on its way keeps the rules, and the state marks the best.
 * Returns what that one gains over the first.
 */
export async function anneal(state: RosterState, annealing: Annealing): Promise<number> {
  const { pointCost, effort, random, part, enough = Infinity, isChecking } = annealing;
  const [hottest, coldest] = annealing.temperatures;
  const move = mixMoves(new Picker(state, random, part, annealing.published), annealing.moves);
  const scores = [...ruleScores(state, pointCost, part), ...annealing.scores];
  const { nanoseconds } = TUNING;
  let [cost, lowest] = [0, 0];

  function step(temperature: number): void {
    const before = isChecking ? scores.map((score) => score.rescore()) : undefined;
    move();
    effort.spent += nanoseconds.move + nanoseconds.edit * state.edited.length;
    if (state.edited.length === 0 && !state.haveTestsMoved()) return;

    const limit = -temperature * Math.log(1 - random.fraction());
    let added = 0;
    let asked = 0;
    while (asked < scores.length && added < Infinity) {
      const own = scores[asked].added(before ? Infinity : limit - added);
      if (before) check(scores[asked], before[asked], own, part);
      added += own;
      asked++;
    }
    if (asked > 1) effort.spent += nanoseconds.validEdit * state.edited.length;
    const isKept = added < limit;
    for (let index = 0; index < asked; index++) {
      if (isKept) scores[index].keep();
      else scores[index].undo();
    }
    if (!isKept) return state.undo();
    state.keep();
    cost += added;
    if (cost > lowest - TUNING.leastGain) return;
    lowest = cost;
    state.markBest();
  }

  while (-lowest < enough && (await effort.hasMore())) {
    const temperature = hottest * (coldest / hottest) ** effort.progress();
    for (const end = effort.spent + nanoseconds.batch; effort.spent < end;) step(temperature);
  }
  return -lowest;
}

/** The scores of all a scenario's rules. A move that breaks one adds `Infinity`. */
function ruleScores(state: RosterState, pointCost: number, part?: Part): Score[] {
  const places = new PlacesScore(state, pointCost);
  const max = state.scenario.budget?.max;
  const scores: Score[] = [new PeopleScore(state, pointCost, part), new CoverScore(state, pointCost)];
  if (max !== undefined) scores.push(new BudgetScore(state, max, part));
  return places.rules.length > 0 ? [...scores, places] : scores;
}

function check(score: Score, before: number, added: number, part: Part | undefined): void {
  const truth = score.rescore() - before;
  // A part has only its share of each limit, so it may charge more.
  if (part && score instanceof PeopleScore && added >= truth) return;
  if (added !== truth && !(Math.abs(added - truth) <= 1e-9 * (1 + Math.abs(before))))
    throw new Error(`${score.constructor.name} says that a move adds ${added}, but it adds ${truth}`);
}
