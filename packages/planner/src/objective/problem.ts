// Stage 1 and the searches minimise risk plus points. This states any level of an objective in that form.
import type { Scenario } from '@rotaguard/scenario';
import { chargesOf, clausesOf, withRulesAlone } from '@rotaguard/scenario/internal';
import { levelsOf, type Term, type TermScore, totalOf } from './term.js';

/**
 * The problem of one level. Each higher one is charged so much that no gain below is likely to be worth a step of it.
 * That only steers a search: whoever uses its result must compare the levels themselves.
 *
 * @param won The last roster's scores on the higher levels.
 * @param margin By how much each level outweighs what one shift can change below it.
 */
export function problemAt(
  level: number,
  given: Scenario,
  terms: readonly Term[],
  won: readonly TermScore[],
  margin: number,
): Scenario {
  let problem = level === 0 ? given : withRulesAlone(given);
  let settled = 0;
  for (const each of levelsOf(terms.filter((term) => term.level >= level)).reverse()) {
    const own = terms.filter((term) => term.level === each);
    const step = Math.min(...own.map((term) => term.points * (term.step ?? 1)));
    const rate = each === level ? 1 : Math.ceil((margin * mostAShift(problem)) / step);
    for (const term of own) problem = term.charge?.(problem, rate * term.points) ?? problem;
    settled += rate * totalOf(won, each);
  }
  return settled > 0 ? { ...problem, settledCost: settled / problem.pointsPerReplacement } : problem;
}

/** The points of one replacement, and of the dearest rule that one more shift can miss. */
function mostAShift(scenario: Scenario): number {
  let most = 0;
  for (const person of scenario.staff)
    for (const clause of clausesOf(scenario, person))
      most = Math.max(most, chargesOf(scenario, clause).mostAShift);
  for (const needs of new Set(scenario.rooms.map((room) => room.needs)))
    for (const { underCover = 0, overCover = 0, published, floors = [] } of needs.flat())
      most = Math.max(
        most,
        floors.reduce((sum, floor) => sum + floor.underCover, underCover),
        overCover,
        published?.underCover ?? 0,
      );
  return scenario.pointsPerReplacement + most;
}
