import { checkRoster, hasSoftRules, type Scenario } from '@rotaguard/scenario';
import { hasDisease } from '@rotaguard/scenario/internal';
import { costTerm } from './cost.js';
import { wagesTerms } from './wages.js';
import { gapsTerm, unevenGapsTerm } from './gaps.js';
import { exnrTerm, outbreakTerm } from './risk.js';
import type { Term } from './term.js';

export type Objective = 'exnr' | 'outbreak';

/** The objective of a plan. A new cost is a file like those of these terms, and an entry here. */
export function termsOf(scenario: Scenario, objective: Objective, allowsGaps = false): Term[] {
  return [
    ...(allowsGaps ? [gapsTerm(scenario), unevenGapsTerm(scenario)] : []),
    ...(hasDisease(scenario) ? [(objective === 'outbreak' ? outbreakTerm : exnrTerm)(scenario)] : []),
    ...(hasSoftRules(scenario) ? [penaltyTerm(scenario)] : []),
    ...wagesTerms(scenario),
    ...(scenario.costs ?? []).map((cost) => costTerm(scenario, cost)),
  ];
}

/** The points of the scenario's soft rules. */
function penaltyTerm(scenario: Scenario): Term {
  return {
    name: 'penalty',
    level: 0,
    points: 1,
    score: ({ roster }) => checkRoster(scenario, roster).penalty,
  };
}
