// A workbook that has a tab for each team, with the same days and other people.
import { range, REST, type Scenario } from '@rotaguard/scenario';
import { shareOf } from '../grid/census.js';
import type { Grid } from '../grid/grid.js';
import { haveSamePeople } from '../import/cells.js';
import { latestOf, type Period, periodOf } from '../import/period.js';
import type { Meaning } from '../roster/codes.js';
import type { Job } from './job.js';

/** Who each of a tab's people is, if the scenario has them. */
export type PeopleIn = (grid: Grid) => readonly (number | undefined)[];

export interface Team {
  readonly latest: Period;
  /** All its tabs, of any period. */
  readonly grids: readonly Grid[];
}

/** Most workbooks have one. A tab of people whom the scenario lacks is another ward's. */
export function teamsOf(grids: readonly Grid[], peopleIn: PeopleIn): Team[] {
  const periods = grids.map((grid) => periodOf(grid, undefined));
  const latest = latestOf(periods, undefined);
  const isOurs = ({ grid }: Period): boolean =>
    shareOf(peopleIn(grid), (person) => person !== undefined) > 0.5;
  const firsts: Period[] = [];
  for (const each of new Set([latest, ...periods])) {
    const isAlongside =
      each.start === latest.start && each.length === latest.length && each.isDated === latest.isDated;
    if (isAlongside && !firsts.some(({ grid }) => haveSamePeople(grid, each.grid)) && isOurs(each))
      firsts.push(each);
  }
  if (firsts.length < 2) return [{ latest: firsts.at(0) ?? latest, grids }];

  const teamOf = (grid: Grid): Period | undefined =>
    firsts.find((first) => first.grid === grid) ?? firsts.find((first) => haveSamePeople(first.grid, grid));
  return periods
    .filter((each) => firsts.includes(each))
    .map((first) => ({ latest: first, grids: grids.filter((grid) => teamOf(grid) === first) }));
}

/**
 * Each team's part of a roster. Someone whom no tab has joins the team in which most people have their skills.
 *
 * @param choices For each team, those who are in the tabs that show the days, and those who are in its latest.
 */
export function partsOf(
  { staff }: Scenario,
  { meanings, rostered }: Pick<Job, 'meanings' | 'rostered'>,
  choices: readonly (readonly ReturnType<PeopleIn>[])[],
): Pick<Job, 'meanings' | 'rostered'>[] {
  const teams = range(choices.length);
  const homes = staff.map(({ skills }, person) => {
    const having = [0, 1].map((rank) => teams.filter((team) => choices[team][rank].includes(person)));
    const likeness = (team: number): number =>
      shareOf(choices[team][1], (other) =>
        staff.at(other ?? Infinity)?.skills.some((skill) => skills.includes(skill)),
      );
    return (
      having.find(({ length }) => length > 0) ??
      teams.toSorted((a, b) => likeness(b) - likeness(a)).slice(0, 1)
    );
  });
  return teams.map((team) => ({
    meanings: meanings.map((own, person) =>
      homes[person].includes(team) ? own : own.map((): Meaning => ({ duty: REST })),
    ),
    rostered: rostered.filter((person) => homes[person].includes(team)),
  }));
}
