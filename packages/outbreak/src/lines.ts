import type { Suspicions } from '@rotaguard/risk/internal';
import type { Roster, RosterLine, Scenario } from '@rotaguard/scenario';
import { Effort, RosterState } from '@rotaguard/search/internal';
import { firstGeneration, type Scale } from './goals.js';
import { sheddingOf } from './scores/shedding.js';

/** About how much the spread grows if one person works another line, and everyone else keeps theirs. */
export function spreadOfLines(
  scenario: Scenario,
  roster: Roster,
  scale: Scale,
  suspicions?: Suspicions,
): (line: RosterLine) => number {
  const { course } = scenario.disease;
  const state = new RosterState(scenario, { roster, chosenTestDays: [] });
  const shedding = course && sheddingOf(scenario, course, { roster }, suspicions);
  const score = firstGeneration(state, { ...scale, shedding }, Effort.within({}));
  return ({ person, pattern, rooms }) => {
    pattern.forEach((duty, day) => state.set(person, day, duty, rooms[day]));
    const added = score.added();
    state.undo();
    return added;
  };
}
