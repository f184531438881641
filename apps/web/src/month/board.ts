// What each cell of a roster shows, on the screen and on paper.
import type { Change } from '@rotaguard/planner';
import { range, REST, type RosterLine, type Scenario, tintOf, weekdayOf } from '@rotaguard/scenario';
import {
  cache,
  type CoverRow,
  coverRows,
  isolationOf,
  ownTestDays,
  SATURDAY,
  totalsOf,
} from '@rotaguard/scenario/internal';
import { type Away, AWAY_NAMES, type Codes, codesOf, shiftName } from './codes.js';
import { dayName, daysIn, periodOf, runOf } from './days.js';
import { cellAt, type Month, NO_ROSTER, type Spot } from './month.js';
import { fromNamed, locate } from './policy.js';

/** A mark is also the class that draws it. */
export type Mark = 'pinned' | 'wish' | 'test' | 'changed' | 'unavailable' | 'positive';

export interface Day {
  readonly code: string;
  /** The code in words. */
  readonly name: string;
  readonly away?: Away;
  readonly tint?: string;
  readonly marks: readonly { readonly mark: Mark; readonly words: string }[];
}

export interface Board {
  readonly frame: Scenario;
  readonly codes: Codes;
  readonly lines: readonly RosterLine[];
  readonly cover: readonly CoverRow[];
  /** Those of the month's changes that no later edit has overtaken. */
  readonly changes: readonly Change[];
  /** Whether there is enough of a roster for its faults to be worth telling. */
  readonly hasRoster: boolean;
  readonly dayNames: readonly string[];
  /** Weekends and closed days. */
  readonly isShaded: readonly boolean[];
  row(person: number): { readonly days: readonly Day[]; readonly totals: readonly number[] };
}

export function boardOf(month: Month, frame: Scenario): Board {
  const { calendar, shifts, rooms } = frame;
  const [period, codes, days] = [periodOf(month.input), codesOf(frame), range(calendar.days)];
  const { roster: lines, absences, chosenTestDays } = fromNamed(frame, month.roster ?? NO_ROSTER);
  const setOf = (places: readonly { person: number; day: number }[]): Set<number> =>
    new Set(places.map(({ person, day }) => person * calendar.days + day));
  const changes = (month.changes ?? []).filter(({ after, ...spot }) => {
    const now = cellAt(month.roster, spot);
    return now?.shift === after?.shift && now?.room === after?.room;
  });
  const sick = setOf([...absences, ...isolationOf(frame)]);
  const [pinned, declined, changed] = [
    month.pins,
    month.declined,
    changes.filter(({ isAbsence }) => !isAbsence),
  ].map((spots: readonly Spot[] = []) => setOf(locate(frame, spots)));
  const cover = coverRows(frame, lines);
  const spare = cover
    .flatMap((row) => row.days)
    .reduce((total, { have, need }) => total + have - need / 2, 0);

  function row(person: number): ReturnType<Board['row']> {
    const [entry, line] = [month.input.staff[person], lines[person]];
    const marks = days.map((): Day['marks'][number][] => []);
    const note = (on: readonly number[], mark: Mark, words: string): void => {
      for (const day of on) marks[day]?.push({ mark, words });
    };
    const of = (set: Set<number>): number[] => days.filter((day) => set.has(person * calendar.days + day));
    const work = (shift: string | number | undefined): string =>
      shift === 'off' ? 'be off' : `work ${shift ?? ''}`.trim();
    const [from = 0, until = Infinity] = [entry.from, entry.until].map((edge) =>
      edge === undefined ? edge : runOf(period, edge)?.[0],
    );

    note(of(pinned), 'pinned', 'Pinned');
    note(of(declined), 'unavailable', 'Declined to cover');
    note(of(changed), 'changed', 'Changed');
    note(
      [...new Set([...frame.testDays, ...chosenTestDays, ...ownTestDays(frame, line)])],
      'test',
      'Test at the end of the day',
    );
    note(
      days.filter((day) => day < from || day > until),
      'unavailable',
      'Not on the staff then',
    );
    note(daysIn(period, entry.testedPositive), 'positive', 'Tested positive');
    note(daysIn(period, entry.fellIll), 'positive', 'Fell ill');
    for (const { days: on, shift, want } of entry.wishes ?? [])
      note(daysIn(period, on), 'wish', `Asks ${want ? 'to' : 'not to'} ${work(shift)}`);
    for (const { days: on, shift } of entry.unavailable ?? [])
      note(daysIn(period, on), 'unavailable', `Cannot ${work(shift)}`);
    for (const { days: on, shift } of entry.fixed ?? [])
      note(daysIn(period, on), 'pinned', `Must ${work(shift)}`);

    const [paid, unpaid] = [entry.paidLeave, entry.leave].map((list) => daysIn(period, list));
    function dayOf(day: number): Day {
      const [duty, room] = [line.pattern[day], line.rooms[day]];
      if (duty !== REST) {
        const name = shiftName(frame, { shift: shifts[duty - 1].name, room: rooms[room].name });
        return { code: codes.of(duty, room), name, tint: tintOf(frame, duty, room), marks: marks[day] };
      }
      const onLeave = paid.includes(day) ? 'paidLeave' : unpaid.includes(day) ? 'leave' : 'off';
      const away = sick.has(person * calendar.days + day) ? 'sick' : onLeave;
      const code = away === 'off' ? '' : codes.away[away];
      return { code, name: AWAY_NAMES[away], away, marks: marks[day] };
    }
    return { days: days.map(dayOf), totals: totalsOf(frame, line.pattern) };
  }

  const rows = cache<ReturnType<Board['row']>>();
  return {
    frame,
    codes,
    lines,
    cover,
    changes,
    hasRoster: month.settled !== undefined || spare > 0,
    dayNames: days.map((day) => dayName(period, day)),
    isShaded: days.map((day) => weekdayOf(calendar, day) >= SATURDAY || !calendar.open[day]),
    row: (person) => rows(String(person), () => row(person)),
  };
}
