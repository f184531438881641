// One month of an earlier release, as changes to a ward.
import { foldName, type NamedLine } from '@rotaguard/scenario';
import {
  apply,
  type Dates,
  dutiesIn,
  type Duty,
  type Edit,
  factsOf,
  record,
  type Settings,
  settingsOf,
  type Ward,
} from '@rotaguard/ward';
import {
  addDays,
  addPeriod,
  type Cell,
  cellsOf,
  datesOf,
  EVERYONE,
  idFinder,
  includes,
  isSame,
  namesOf,
  pin,
  readLayer,
  spansOf,
  writeLayer,
} from '@rotaguard/ward/internal';
import type { Month, NamedCell, NamedPolicy, Spot } from './month.js';

/** The roster with the shifts that sickness hid. */
function beneath({ roster, absences }: NamedPolicy): NamedLine[] {
  return roster.map((line) => {
    const own = absences.filter(({ name }) => foldName(name) === foldName(line.name));
    return {
      ...line,
      days: line.days.map((cell, day) => cell ?? own.find((each) => each.day === day + 1)?.was ?? null),
    };
  });
}

/** Names and days of one month, as ids and dates. */
class Reader {
  private readonly settings: Settings;
  private readonly span: Dates;
  readonly findPerson: (name: string) => string | undefined;

  constructor(ward: Ward, span: Dates) {
    [this.settings, this.span] = [settingsOf(ward, span.from), span];
    this.findPerson = idFinder(this.settings, 'staff');
  }

  cells(roster: readonly NamedLine[] = []): Cell<Duty[]>[] {
    return cellsOf(this.settings, this.span.from, roster).filter(({ date }) => includes(this.span, date));
  }

  spots(spots: readonly (Spot & { readonly before?: NamedCell })[] = []): Cell<Duty[]>[] {
    return spots
      .flatMap(({ name, day, before = null }) =>
        cellsOf(this.settings, addDays(this.span.from, day - 1), [{ name, days: [before] }]),
      )
      .filter(({ date }) => includes(this.span, date));
  }
}

const keyOf = ({ person, date }: Cell<unknown>): string => `${person} ${date}`;

/** Events had ids made of names. Every day keeps that form, since it is not known which tests went out. */
function sentIn(
  ward: Ward,
  { previous, roster, calendarId, input }: Month,
  span: Dates,
  reader: Reader,
): Edit {
  const gone = [...(previous?.roster ?? []), ...(calendarId === '' ? (roster?.roster ?? []) : [])];
  const duties = new Map(
    reader.cells(gone).flatMap((cell) => cell.value.map((duty) => [keyOf(cell), duty] as const)),
  );
  const [placed, booked] = [
    readLayer(ward, 'tests', span),
    factsOf(ward, span).filter(({ kind }) => kind === 'test'),
  ];
  const hasTests = (input.disease as Partial<Settings['disease']> | undefined)?.course !== undefined;
  const cells = [...new Set(gone.map(({ name }) => name))].flatMap((name) => {
    const person = reader.findPerson(name) ?? '';
    const as = `${encodeURIComponent(foldName(name).replace(/\p{Cs}/gu, '?'))}@${calendarId ? `${calendarId}.` : ''}rotaguard`;
    return (person ? datesOf(span) : []).map((date, day) => {
      const isTested =
        [person, EVERYONE].some((id) => placed.get(id)?.[day]) ||
        booked.some((fact) => fact.person === person && includes(fact, date));
      return {
        person,
        date,
        value: { duty: duties.get(`${person} ${date}`), test: (hasTests && isTested) || undefined, as },
      };
    });
  });
  return { name: 'calendars', days: writeLayer('sent', cells) };
}

/** @param month Its input has the span's dates, and an id for each entry that was renamed. */
export function addMonth(before: Ward, month: Month, span: Dates, wasDated: boolean): Ward {
  const { input, roster, settled } = month;
  const lines = roster ? beneath(roster) : [];
  let ward = apply(before, addPeriod(before, { ...roster, input, roster: settled && lines }));
  const reader = new Reader(ward, span);
  const [cells, pins] = [reader.cells(lines), reader.spots(month.pins)];
  const [now, pinned] = [new Map(cells.map((cell) => [keyOf(cell), cell])), new Set(pins.map(keyOf))];
  // A mend brings the cover back to the roster as it was planned, so edits since then must be told apart from it.
  const planned = reader
    .cells(settled?.roster)
    .filter((cell) => !isSame(cell.value, now.get(keyOf(cell))?.value));
  const typed = settled
    ? planned.map((cell) => now.get(keyOf(cell)) ?? { ...cell, value: [] })
    : cells.filter((cell) => cell.value.length > 0 || pinned.has(keyOf(cell)));
  const steps: ((ward: Ward) => Edit)[] = [
    () => ({
      name: 'import',
      days: [
        ...writeLayer('duties', planned),
        ...writeLayer('own', reader.cells(month.current?.roster)),
        ...writeLayer('twoStage', reader.cells(month.twoStage?.roster)),
        // The staff last saw what a day was before its first change.
        ...writeLayer('published', settled ? reader.spots(month.changes).toReversed() : []),
      ],
    }),
    () => ({ name: 'assign', days: writeLayer('duties', typed) }),
    (each) => pin(each, pins, true),
    (each) =>
      record(
        each,
        ...reader
          .spots(month.declined)
          .map(({ person, date }) => ({ kind: 'declined' as const, person, from: date })),
      ),
    (each) => (wasDated ? sentIn(each, month, span, reader) : { name: '' }),
  ];
  for (const step of steps) ward = apply(ward, step(ward));
  return ward;
}

/** The people and dates of a month's shifts that a ward does not show as they were. */
export function unshownIn(
  ward: Ward,
  cells: readonly Cell<Duty[]>[],
  span: Dates,
): { name: string; dates: Dates[] }[] {
  const [shown, dates, names] = [dutiesIn(ward, span), datesOf(span), namesOf(ward)];
  const lost = cells.filter(
    ({ person, date, value }) => value.length > 0 && !isSame(value, shown.get(person)?.[dates.indexOf(date)]),
  );
  return [...new Set(lost.map(({ person }) => person))].map((id) => ({
    name: names.get(id) ?? '',
    dates: spansOf(lost.flatMap(({ person, date }) => (person === id ? date : []))),
  }));
}

export const shiftsOf = (ward: Ward, month: Month, span: Dates): Cell<Duty[]>[] =>
  new Reader(ward, span).cells(month.roster?.roster);
