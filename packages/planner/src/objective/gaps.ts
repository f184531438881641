import { type Finding, range, type Roster, type Scenario } from '@rotaguard/scenario';
import { checkCover } from '@rotaguard/scenario/internal';
import { withNeeds } from './problem.js';
import { LEVELS, type Term } from './term.js';

/** A room that has too few people, or too few with a skill or for a role, in one period. */
export interface Gap extends Omit<Finding, 'points' | 'person'> {
  /** How many are missing. */
  readonly places: number;
}

/**
 * The places that the rules ask for, and that a roster leaves unfilled.
 *
 * @param from The first day on which any may be.
 */
export function gapsTerm(scenario: Scenario, from = 0): Term {
  return {
    name: 'gaps',
    level: LEVELS.gaps,
    points: 1,
    isAllowance: true,
    score: ({ roster }) => gapsIn(scenario, roster).reduce((total, { places }) => total + places, 0),
    charge: (problem, points) => allowingGaps(problem, points, from),
  };
}

/** The scenario in which a place that had to be filled may stay empty, for some points. */
function allowingGaps(scenario: Scenario, points: number, from: number): Scenario {
  return withNeeds(scenario, (need, day) =>
    day < from
      ? need
      : {
          ...need,
          underCover: need.underCover ?? points,
          gapPoints: points,
          skills: need.skills.map((skill) => ({ ...skill, underCover: points })),
        },
  );
}

export function gapsIn(scenario: Scenario, roster: Roster): Gap[] {
  return range(scenario.calendar.days)
    .flatMap((day) => checkCover(scenario, roster, day))
    .filter(({ have, need, points }) => have < need && points === Infinity)
    .map(({ finding, have, need }) => ({ ...finding, places: need - have }));
}

export function isGap({ code, params }: Finding): boolean {
  return code === 'breach.cover' && Number(params?.have) < Number(params?.need);
}
