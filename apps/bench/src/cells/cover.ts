// How easily a planned ward covers sickness, with its rules for cover and without them.
import { readScenario } from '@rotaguard/files';
import { peopleToPhone, plan, replan } from '@rotaguard/planner';
import { copyRoster, NO_ROOM, range, REST, type Roster, type Scenario } from '@rotaguard/scenario';
import { checkCover, withClauses } from '@rotaguard/scenario/internal';
import { readFileSync } from 'node:fs';
import type { CellContext, Job } from './job.js';

export interface CoverFigures {
  readonly bends: boolean;
  /** Those that a room cannot spare, and those of them that someone could take without breaking a rule. */
  readonly shifts: number;
  readonly covered: number;
  /** For each spell of sickness: the changes of its mend, or nothing if it has none. */
  readonly changes: readonly (number | null)[];
}

const SICK_DAYS = 3;

export async function cover(
  { path }: Pick<Job, 'solver'> & { path: string },
  { solver }: CellContext,
): Promise<CoverFigures[]> {
  const { scenario: given } = await readScenario({ name: path, bytes: readFileSync(path) });
  const { roster } = await plan(given, { solver });
  if (!roster) throw new Error(`${path} has no roster`);
  const firm = withClauses(given, (clauses) => clauses.map((clause) => ({ ...clause, bends: undefined })));

  const figures = [];
  for (const scenario of [firm, given]) {
    const calls = roster.flatMap((line, place) =>
      range(line.pattern.length).flatMap((day) =>
        line.pattern[day] === REST ? [] : (canBeCovered(scenario, roster, place, day) ?? []),
      ),
    );
    const changes = [];
    // Each person falls sick once, on their first day of work from a day that moves through the horizon.
    for (const [place, { person, pattern }] of roster.entries()) {
      const from = pattern.findIndex(
        (duty, day) => duty !== REST && day >= (3 * place) % (pattern.length - 7),
      );
      const absences = range(SICK_DAYS).map((day) => ({ person, day: from + day }));
      const result =
        from < 0 ? undefined : await replan(scenario, { roster }, { solver, from, absences, explain: false });
      if (result)
        changes.push(result.roster ? result.changes.filter(({ isAbsence }) => !isAbsence).length : null);
    }
    figures.push({
      bends: scenario === given,
      shifts: calls.length,
      covered: calls.filter(Boolean).length,
      changes,
    });
  }
  return figures;
}

/** Whether someone could fill a shift whole and break no rule. It is missing if the room needs nobody in their place. */
function canBeCovered(scenario: Scenario, planned: Roster, place: number, day: number): boolean | undefined {
  const roster = copyRoster(planned);
  const { person, pattern, rooms } = roster[place];
  const open = { day, duty: pattern[day], room: rooms[day] };
  [pattern[day], rooms[day]] = [REST, NO_ROOM];
  if (checkCover(scenario, roster, day).every(({ have, need }) => have >= need)) return undefined;
  const calls = peopleToPhone(scenario, { roster, absences: [{ person, day }] }, open);
  return calls.some(({ brokenRules, lacks }) => brokenRules.length + lacks.length === 0);
}
