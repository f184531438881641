import { type Finding, type Need, range, type Roster, type Scenario } from '@rotaguard/scenario';
import { cheapestShortage, checkCover, floorsOf, withNeeds } from '@rotaguard/scenario/internal';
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
    // Where it can be 0, the rules stay hard, which searches do better with.
    isMoot: (won) => won.some(({ name, value }) => name === 'gaps' && value === 0),
    score: ({ roster }) => gapsIn(scenario, roster).reduce((total, { places }) => total + places, 0),
    charge: (problem, points) => allowingGaps(problem, points, from),
  };
}

/** Beyond the first person short, each of so many more counts for more than the last. */
const RISES = 8;
/** A shortage counts for more where it leaves fewer people than this. */
const FEW = 3;

/** The need with a price on each person short beyond the first, of its team and of each skill. */
function withRisingPrices(need: Need, points: number, { teamSize, skills, roles = [] } = need): Need {
  const floorsUnder = (wanted: number): NonNullable<Need['floors']> =>
    floorsOf(
      wanted,
      range(RISES).map((step) => points * Math.max(1, FEW + 2 + step - wanted)),
    );
  return {
    ...need,
    floors: [...(need.floors ?? []), ...floorsUnder(teamSize)],
    skills: [
      ...need.skills,
      ...[...skills, ...roles].flatMap(({ skill, count }) =>
        floorsUnder(count).map((floor) => ({ skill, ...floor })),
      ),
    ],
  };
}

/** How far the shortages are from being spread evenly. In a large team, that is 1 for two short, 3 for three, 6 for four and so on. */
export function unevenGapsTerm(scenario: Scenario): Term {
  const isAnySoft = cheapestShortage(scenario) < Infinity;
  const priced = withNeeds(scenario, (need) =>
    withRisingPrices({ teamSize: need.teamSize, skills: [], underCover: 0, overCover: 0 }, 1, need),
  );
  return {
    name: UNEVEN_GAPS,
    level: LEVELS.unevenGaps,
    points: 1,
    score: ({ roster }) =>
      range(scenario.calendar.days)
        .flatMap((day) => checkCover(priced, roster, day))
        .reduce((total, { points }) => total + points, 0),
    isMoot: (won) => !isAnySoft && won.some(({ name, value }) => name === 'gaps' && value < 2),
    charge: (problem, points) => withNeeds(problem, (need) => withRisingPrices(need, points)),
  };
}

export const UNEVEN_GAPS = 'unevenGaps';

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
