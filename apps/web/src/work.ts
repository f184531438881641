import type { Warning } from '@rotaguard/files';
import type { Change } from '@rotaguard/planner';
import {
  everyLine,
  type NamedLine,
  nameFinder,
  nameRoster,
  NO_ROOM,
  type Policy,
  REST,
  type Scenario,
  type ScenarioInput,
} from '@rotaguard/scenario';

/** One person's day, from 1. */
export interface Spot {
  readonly name: string;
  readonly day: number;
}

/** A roster by names, as a result file has it. So it outlives edits to the scenario. */
export interface NamedPolicy {
  readonly roster: readonly NamedLine[];
  readonly chosenTestDays: readonly number[];
  readonly absences: readonly Spot[];
}

/** All that the user has done. It is kept in the browser as it is, so any change but a further optional key needs a new `version`. */
export interface Work {
  readonly version: 1;
  /** As typed, so perhaps not valid. */
  readonly input: ScenarioInput;
  readonly roster?: NamedPolicy;
  /** The user's own roster, to compare with. */
  readonly current?: NamedPolicy;
  readonly twoStage?: NamedPolicy;
  /** The roster before the last replan. */
  readonly previous?: NamedPolicy;
  readonly changes?: readonly Change[];
  /** What the last plan proved, until the next edit. */
  readonly verdict?: string;
  readonly pins: readonly Spot[];
  /** What was skipped or guessed in the file that was opened last. */
  readonly notes?: readonly Warning[];
  /** Keeps this ward's calendar events apart from another's. Work from before there were such ids keeps having none. */
  readonly calendarId?: string;
}

const KEY = 'rotaguard';

export function restoreWork(): Work | undefined {
  try {
    const work = JSON.parse(localStorage.getItem(KEY) ?? 'null') as { version?: unknown } | null;
    return work?.version === 1 ? (work as Work) : undefined;
  } catch {
    return undefined;
  }
}

/** Says whether the browser took it. */
export function storeWork(work: Work): boolean {
  try {
    localStorage.setItem(KEY, JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}

export function toNamed(
  scenario: Scenario,
  { roster, chosenTestDays = [], absences = [] }: Policy,
): NamedPolicy {
  return {
    roster: nameRoster(scenario, roster),
    chosenTestDays: chosenTestDays.map((day) => day + 1),
    absences: absences.map(({ person, day }) => ({ name: scenario.staff[person].name, day: day + 1 })),
  };
}

/** Whatever of a roster the scenario still has. The rest shows as days off, and so as broken rules. */
export function fromNamed(scenario: Scenario, named: NamedPolicy): Required<Policy> {
  const [findPerson, findShift, findRoom] = [scenario.staff, scenario.shifts, scenario.rooms].map((list) =>
    nameFinder(list.map(({ name }) => name)),
  );
  const lines = everyLine(scenario, []);
  for (const { name, days, testDays } of named.roster) {
    const person = findPerson(name);
    if (person !== undefined && testDays)
      lines[person] = {
        ...lines[person],
        testDays: testDays.filter((day) => day <= scenario.calendar.days).map((day) => day - 1),
      };
    days.slice(0, scenario.calendar.days).forEach((entry, day) => {
      const [shift, room] = entry ? [findShift(entry.shift), findRoom(entry.room)] : [];
      if (person === undefined || shift === undefined || room === undefined) return;
      lines[person].pattern[day] = shift + 1;
      lines[person].rooms[day] = room;
    });
  }
  return {
    roster: lines.filter(
      ({ person, pattern }) => !scenario.staff[person].optional || pattern.some((duty) => duty !== REST),
    ),
    chosenTestDays: named.chosenTestDays.filter((day) => day <= scenario.calendar.days).map((day) => day - 1),
    absences: locate(scenario, named.absences),
  };
}

export function locate(
  { staff, calendar }: Scenario,
  spots: readonly Spot[],
): { person: number; day: number }[] {
  const findPerson = nameFinder(staff.map(({ name }) => name));
  return spots.flatMap(({ name, day }) => {
    const person = findPerson(name);
    return person === undefined || day > calendar.days ? [] : [{ person, day: day - 1 }];
  });
}

/** The scenario in which each pinned day stays as the roster has it. */
export function withPins(scenario: Scenario, { roster }: Policy, pins: readonly Spot[]): Scenario {
  const [lines, staff] = [everyLine(scenario, roster), [...scenario.staff]];
  for (const { person, day } of locate(scenario, pins)) {
    const [duty, room] = [lines[person].pattern[day], lines[person].rooms[day]];
    const { optional, clauses } = staff[person];
    staff[person] = {
      ...staff[person],
      optional: optional && duty === REST,
      clauses: [...clauses, { kind: 'fixed', day, duty, room: room === NO_ROOM ? undefined : room }],
    };
  }
  return { ...scenario, staff };
}
