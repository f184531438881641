// Between a month, which goes by names, and the packages, which go by indices.
import {
  everyLine,
  nameFinder,
  nameRoster,
  NO_ROOM,
  type Policy,
  REST,
  type Scenario,
} from '@rotaguard/scenario';
import type { NamedPolicy, Spot } from './month.js';

export function toNamed(
  scenario: Scenario,
  { roster, chosenTestDays = [], absences = [] }: Policy,
): NamedPolicy {
  // The ward's own test days stay out of the roster, so that they can still be taken back under Ward.
  const staff = scenario.staff.map((person) => ({ ...person, testDays: undefined }));
  return {
    roster: nameRoster({ ...scenario, staff }, roster),
    chosenTestDays: chosenTestDays.map((day) => day + 1),
    absences: absences.map(({ person, day }) => ({ name: staff[person].name, day: day + 1 })),
  };
}

/** Finds a name in a list, and remembers the answer for each spelling. */
export function finderOf(list: readonly { readonly name: string }[]): (name: string) => number | undefined {
  const find = nameFinder(list.map(({ name }) => name));
  const known = new Map<string, number | undefined>();
  return (name) => (known.has(name) ? known : known.set(name, find(name))).get(name);
}

/** Whatever of a roster the scenario has. The rest counts as days off. */
export function fromNamed(scenario: Scenario, named: NamedPolicy): Required<Policy> {
  const { staff, shifts, rooms, calendar } = scenario;
  const [findPerson, findShift, findRoom] = [staff, shifts, rooms].map(finderOf);
  const within = (days: readonly number[]): number[] =>
    days.filter((day) => day >= 1 && day <= calendar.days).map((day) => day - 1);
  const lines = everyLine(scenario, []);
  for (const { name, days, testDays } of named.roster) {
    const person = findPerson(name);
    if (person === undefined) continue;
    if (testDays) lines[person] = { ...lines[person], testDays: within(testDays) };
    days.slice(0, calendar.days).forEach((cell, day) => {
      const [shift, room] = cell ? [findShift(cell.shift), findRoom(cell.room)] : [];
      if (shift === undefined || room === undefined) return;
      lines[person].pattern[day] = shift + 1;
      lines[person].rooms[day] = room;
    });
  }
  return {
    roster: lines.filter(({ person, pattern }) => !staff[person].optional || pattern.some(Boolean)),
    chosenTestDays: within(named.chosenTestDays),
    absences: locate(scenario, named.absences),
  };
}

export function locate(
  { staff, calendar }: Scenario,
  spots: readonly Spot[],
): { person: number; day: number }[] {
  const findPerson = finderOf(staff);
  return spots.flatMap(({ name, day }) => {
    const person = findPerson(name);
    return person === undefined || day < 1 || day > calendar.days ? [] : [{ person, day: day - 1 }];
  });
}

/** The scenario in which each of some days stays as the roster has it. */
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
