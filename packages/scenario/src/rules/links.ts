import { range } from '../calendar.js';
import type { Scenario } from '../scenario.js';
import { workDuties } from './duties.js';
import { countsAsTogether, type PlaceRule } from './place.js';

/** A rule on pairs, or on changes of room, as a row for a model: the terms that hold add up to `most` at most. */
export interface Link {
  readonly name: string;
  readonly day: number;
  readonly terms: readonly Term[];
  readonly most: number;
  /** For going over, which can be by one only. Without it, that breaks a rule. */
  readonly points?: number;
}

/** It holds if someone works one of these duties in one of these rooms. */
export interface Term {
  readonly person: number;
  readonly day: number;
  readonly duties: readonly number[];
  readonly rooms: readonly number[];
  readonly sign: 1 | -1;
}

/** A person has one duty and one room a day, so at most one of a day's links for a rule is over. */
export function linksOf(scenario: Scenario, { person, clause }: PlaceRule): Link[] {
  if (clause.kind === 'rooms') return [];
  const { calendar, staff, shifts } = scenario;
  const [duties, rooms] = [workDuties(scenario), range(scenario.rooms.length)];
  const since = clause.kind === 'roomChanges' ? 1 : (clause.since ?? 0);
  const days = range(calendar.days).filter((day) => day >= since && calendar.open[day]);

  function linksIn(day: number, room: number, name: string): Omit<Link, 'day' | 'points'>[] {
    const own: Term = { person, day, duties, rooms: [room], sign: 1 };
    if (!('others' in clause))
      return [{ name, most: 1, terms: [{ ...own, day: day - 1, rooms: rooms.toSpliced(room, 1) }, own] }];
    const isWith = clause.kind === 'with';
    return duties.map((duty) => {
      const together = duties.filter((theirs) => countsAsTogether(scenario, clause.kind, duty, theirs));
      const others = clause.others.map((other): Term => ({
        ...own,
        person: other,
        duties: together,
        sign: isWith ? -1 : 1,
      }));
      return {
        name: `${name}_${shifts[duty - 1].name}_${staff[clause.others[0]]?.name ?? ''}`,
        most: isWith ? 0 : 1,
        terms: [{ ...own, duties: [duty] }, ...others],
      };
    });
  }
  return days.flatMap((day) =>
    rooms.flatMap((room) =>
      linksIn(
        day,
        room,
        `${clause.kind}_${staff[person].name}_day${day + 1}_${scenario.rooms[room].name}`,
      ).map((link) => ({ ...link, day, points: clause.weight })),
    ),
  );
}
