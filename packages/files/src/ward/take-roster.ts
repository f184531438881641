// A file's roster, in place of what a ward has for some dates.
import type { Policy, Scenario } from '@rotaguard/scenario';
import { type Dates, factsOf, type NewFact, publish, record, scenarioOf, type Ward } from '@rotaguard/ward';
import {
  awayIn,
  datesOf,
  dutiesFor,
  EVERYONE,
  type Ids,
  includes,
  namesOf,
  pin,
  publishedDays,
  readLayer,
  spansOf,
  together,
  writeLayer,
} from '@rotaguard/ward/internal';
import { InputError, noteOf, type Warning } from '../errors.js';
import type { Layout, SheetSource } from '../grid/layout.js';
import { readRoster } from '../roster/read.js';
import { meaningsIn, overlaid } from './layouts.js';
import { sheetOf, type Taken } from './sheet.js';

/**
 * Reads a roster by a saved layout. One that it does not fit, such as a workbook that Rotaguard wrote in its own way, is
 * read by the saved codes and names alone. Throws `InputError`.
 */
export async function readRosterBy(
  saved: Layout | undefined,
  source: SheetSource,
  scenario: Scenario,
): Promise<Required<Policy>> {
  async function read(layout: Layout | undefined): Promise<Required<Policy>> {
    const notes: Warning[] = [];
    const laidOut: SheetSource = {
      ...source,
      layout: overlaid({ ...layout, tab: undefined, start: undefined }, source.layout),
      onWarning: (note) => notes.push(note),
    };
    const policy = await readRoster(laidOut, scenario);
    for (const note of notes) source.onWarning?.(note);
    return policy;
  }
  return read(saved).catch((error: unknown) => {
    if (!(error instanceof InputError && saved)) throw error;
    return read(meaningsIn(saved));
  });
}

/** A file's roster takes the place of the duties of some dates. Facts stay, and its sickness is added to them. Throws `InputError`. */
export async function takeRoster(ward: Ward, span: Dates, source: SheetSource): Promise<Taken> {
  const [read, { scenario, ids }] = [[] as Warning[], scenarioOf(ward, span)];
  const noted = { ...source, onWarning: (note: Warning) => read.push(note) };
  const policy = await readRosterBy(sheetOf(ward)?.layout, noted, scenario);
  const { edit, notes } = putRoster(ward, span, { scenario, ids }, policy, source.name);
  return { edit, notes: [...read, ...notes] };
}

/** The same for a roster that has been read, whose people, shifts and rooms have these ids. */
export function putRoster(
  ward: Ward,
  span: Dates,
  { scenario, ids }: { readonly scenario: Scenario; readonly ids: Ids },
  policy: Required<Policy>,
  file: string,
): Taken {
  const [{ roster, chosenTestDays, absences }, dates] = [policy, datesOf(span)];
  const lines = new Map(roster.map((line) => [ids.staff[line.person], line]));
  const cells = ids.staff.flatMap((person) =>
    dates.map((date, day) => {
      const { pattern, rooms } = lines.get(person) ?? {};
      const value = pattern?.[day] && rooms ? dutiesFor(scenario, ids, pattern[day], rooms[day]) : [];
      return { person, date, value };
    }),
  );

  const placed = readLayer(ward, 'tests', span);
  const booked = factsOf(ward, span).filter(({ kind }) => kind === 'test');
  const tests = [EVERYONE, ...ids.staff].flatMap((person) =>
    dates.flatMap((date, day) => {
      const isGiven =
        (person === EVERYONE ? chosenTestDays : lines.get(person)?.testDays)?.includes(day) ?? false;
      const value = isGiven && !booked.some((each) => each.person === person && includes(each, date));
      return value === (placed.get(person)?.[day] ?? false) ? [] : { person, date, value };
    }),
  );

  const [known, away] = [awayIn(ward, span, ['sick']), awayIn(ward, span)];
  const spellsOn = (days: readonly number[]): Dates[] => spansOf(days.map((day) => dates[day]));
  const sickness = ids.staff.flatMap((id, place) => {
    const days = absences.flatMap(({ person, day }) =>
      person === place && !known.get(id)?.has(day) ? day : [],
    );
    return spellsOn(days).map((each): NewFact => ({ kind: 'sick', person: id, ...each }));
  });
  const notes = ids.staff.flatMap((id) =>
    spellsOn([...(away.get(id) ?? [])].filter((day) => lines.get(id)?.pattern[day])).map((each) =>
      noteOf(file, 'sheet.staysAway', { person: namesOf(ward).get(id) ?? '', ...each }),
    ),
  );

  // A file shows no shift under leave or sickness, so the one that is there stays.
  const shown = cells.filter(
    ({ person, value }, place) => value.length > 0 || !away.get(person)?.has(place % dates.length),
  );
  const edit = together(
    ward,
    'import',
    (each) => pin(each, cells, false),
    (each) => {
      const beneath = readLayer(each, 'duties', span);
      const blank = cells.filter(({ person }, place) => !beneath.get(person)?.[place % dates.length]);
      const duties = writeLayer('duties', [...blank, ...shown]);
      return { name: '', days: [...duties, ...writeLayer('own', cells), ...writeLayer('tests', tests)] };
    },
    (each) => record(each, ...sickness),
    (each) => (publishedDays(each, span).some(Boolean) ? { name: '' } : publish(each, span)),
  );
  return { edit, notes };
}
