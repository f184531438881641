// From files to wards, and to edits of them.
import {
  extensionOf,
  InputError,
  readRoster,
  readScenario,
  type Source,
  type Warning,
} from '@rotaguard/files';
import { importWithKey, isWorkbook, noting, readSheets, readWardFile } from '@rotaguard/files/internal';
import type { Policy, ScenarioInput } from '@rotaguard/scenario';
import {
  apply,
  type Dates,
  type Edit,
  factsOf,
  type NewFact,
  periodAt,
  publish,
  record,
  settingsOf,
  type Ward,
  wardFrom,
} from '@rotaguard/ward';
import {
  addDays,
  addPeriod,
  awayIn,
  datesOf,
  datesOfPeriod,
  EVERYONE,
  includes,
  isDate,
  latest,
  lengthOf,
  pin,
  publishedDays,
  readLayer,
  spansOf,
  today,
  together,
  viewOf,
  writeLayer,
} from '@rotaguard/ward/internal';
import { toText } from '../store/workbook.js';
import { during, duringWithYear, fullDateName } from '../ward/days.js';
import { type Extras, keepExtras, type OwnSheet } from '../ward/extras.js';
import { withCourse } from '../ward/new-ward.js';
import { isSameName } from '../ward/settings.js';
import { failure, PAGE_WORDS, troublesOf } from '../words.js';
import { read } from './read.js';

export interface Opened {
  readonly ward: Ward;
  /** The dates that its file was for. */
  readonly span: Dates;
}

/** An edit, with what was guessed or skipped in making it. */
export interface Read {
  readonly edit: Edit;
  readonly notes: readonly Warning[];
}

export const openWard = (source: Source): Ward => readWardFile(source);

/** A roster from a file is the one on show, and the one to compare with. */
function opened(file: string, input: ScenarioInput, policy: Policy | undefined, extras: Extras): Opened {
  const span = datesOfPeriod({ input });
  const ward = wardFrom(input, policy, { start: span.from });
  const dates = datesOf(span);
  const own = [...(policy ? readLayer(ward, 'duties', span) : [])].flatMap(([person, days]) =>
    days.map((value = [], day) => ({ person, date: dates[day], value })),
  );
  const message = `The file has no dates, so it was taken to run ${duringWithYear(span)}.`;
  const notes = [...(extras.notes ?? []), ...(input.horizon.start ? [] : [{ file, place: '', message }])];
  return {
    ward: apply(ward, { ...keepExtras(ward, { ...extras, notes }), days: writeLayer('own', own) }),
    span,
  };
}

/** Opens a scenario or a roster of ours, or else reads the file as a ward's own roster sheet. */
export async function openFile(source: Source): Promise<Opened> {
  const tabs = isWorkbook(source) ? (await readSheets(source)).map(({ name }) => name) : [];
  const isTable = isWorkbook(source) || ['.csv', '.tsv', '.xlsx'].includes(extensionOf(source.name));
  const importing = (): Promise<Opened> => openSheet(source.bytes, { name: source.name, tabs, key: [] });
  if (isTable && !tabs.some((name) => isSameName(name, 'Settings')))
    return importing().catch((error: unknown) =>
      Promise.reject(failure([...troublesOf(error), PAGE_WORDS.notice('page.whatIsRead')])),
    );

  const notes: Warning[] = [];
  try {
    const { input, scenario } = await readScenario(noting(source, notes));
    const hasRoster = tabs.some((name) => isSameName(name, 'Roster'));
    const policy = hasRoster
      ? await readRoster(noting(source, notes), scenario).catch((error: unknown) => {
          if (!(error instanceof InputError)) throw error;
          const troubles = [PAGE_WORDS.notice('page.rosterUnread'), ...troublesOf(error)];
          notes.push(...troubles.map((each) => ({ file: source.name, place: 'sheet Roster', ...each })));
          return undefined;
        })
      : undefined;
    return opened(source.name, input, policy, { notes });
  } catch (error) {
    // A ward's own workbook may have a tab named Settings, and its table may be saved as text.
    if (tabs.some((name) => isSameName(name, 'Rooms')) || /^\.(ya?ml|json)$/.test(extensionOf(source.name)))
      throw error;
    return importing().catch(() => Promise.reject(error as Error));
  }
}

export async function openSheet(bytes: Uint8Array, sheet: OwnSheet): Promise<Opened> {
  const notes: Warning[] = [];
  const source = { name: sheet.name, bytes, sheet: sheet.tab };
  const { input, scenario } = await importWithKey([noting(source, notes)], sheet.start, sheet.key);
  // A first day after the sheet's last leaves no roster to show.
  const policy = await readRoster(source, scenario).catch((error: unknown) => {
    if (error instanceof InputError && sheet.start) return undefined;
    throw error;
  });
  const title = input.title
    ?.replace(/(?<=\p{L})-(?=\p{L})|_/gu, ' ')
    .replace(/^./, (letter) => letter.toUpperCase());
  const extras = { notes, sheet, workbook: toText(bytes), step: 'guesses' as const };
  return opened(sheet.name, withCourse({ ...input, title }, 'covid-19'), policy, extras);
}

/** The file's roster takes the place of the duties of some dates. Facts stay, and its sickness is added to them. */
export async function openRoster(ward: Ward, span: Dates, source: Source): Promise<Read> {
  const [notes, { scenario, ids }, dates] = [[] as Warning[], read(ward, span), datesOf(span)];
  const { roster, chosenTestDays, absences } = await readRoster(noting(source, notes), scenario);
  const lines = new Map(roster.map((line) => [ids.staff[line.person], line]));
  const cells = ids.staff.flatMap((person) =>
    dates.map((date, day) => {
      const { pattern, rooms } = lines.get(person) ?? {};
      const value =
        pattern?.[day] && rooms ? [{ shift: ids.shifts[pattern[day] - 1], room: ids.rooms[rooms[day]] }] : [];
      return { person, date, value };
    }),
  );

  const [placed, booked] = [
    readLayer(ward, 'tests', span),
    factsOf(ward, span).filter(({ kind }) => kind === 'test'),
  ];
  const tests = [EVERYONE, ...ids.staff].flatMap((person) =>
    dates.flatMap((date, day) => {
      const isGiven =
        (person === EVERYONE ? chosenTestDays : lines.get(person)?.testDays)?.includes(day) ?? false;
      const value = isGiven && !booked.some((each) => each.person === person && includes(each, date));
      return value === (placed.get(person)?.[day] ?? false) ? [] : { person, date, value };
    }),
  );

  const [known, away] = [awayIn(ward, span, ['sick']), awayIn(ward, span)];
  const sickness = ids.staff.flatMap((id, place) => {
    const days = absences.filter(({ person, day }) => person === place && !known.get(id)?.has(day));
    return spansOf(days.map(({ day }) => dates[day])).map((each): NewFact => ({
      kind: 'sick',
      person: id,
      ...each,
    }));
  });
  for (const [place, id] of ids.staff.entries()) {
    const hidden = [...(away.get(id) ?? [])].filter((day) => lines.get(id)?.pattern[day]);
    for (const each of spansOf(hidden.map((day) => dates[day]))) {
      const message = `${scenario.staff[place].name} is on leave or sick ${during(each)}, and stays so although the file has work then.`;
      notes.push({ file: source.name, place: '', message });
    }
  }

  // A file shows no shift under leave or sickness, so the one that is there stays.
  const shown = cells.filter(
    ({ person, value }, place) => value.length > 0 || !away.get(person)?.has(place % dates.length),
  );
  const edit = together(
    ward,
    'import',
    (each) => pin(each, cells, false),
    () => ({
      name: '',
      days: [...writeLayer('duties', shown), ...writeLayer('own', cells), ...writeLayer('tests', tests)],
    }),
    (each) => record(each, ...sickness),
    (each) => (publishedDays(each, span).some(Boolean) ? { name: '' } : publish(each, span)),
  );
  return { edit, notes };
}

/**
 * The list is the staff from the period on show. Whoever it lacks leaves, and keeps the days that they have worked.
 * What it has no column for stays as it is.
 */
export async function openStaffList(ward: Ward, { from }: Dates, source: Source): Promise<Read> {
  const [notes, span] = [[] as Warning[], periodAt(ward, from)];
  const { input: old } = viewOf(ward, span);
  // Whether the staff have the skills that the cover needs is for the ward's own check to say.
  const anyone = { skills: undefined, roles: undefined };
  const rooms = old.rooms.map((room) => ({ ...room, ...anyone, demand: undefined }));
  const text = JSON.stringify({ ...old, rooms, pairs: undefined });
  const own = { name: 'This ward', bytes: new TextEncoder().encode(text) };
  const { input, scenario } = await readScenario(own, noting(source, notes));
  const [settings, until] = [settingsOf(ward, span.from), addDays(latest(span.from, today()), -1)];
  const leavers = settings.staff.filter(
    (entry) =>
      !scenario.staff.some(({ name }) => isSameName(name, entry.name)) &&
      !(isDate(entry.until) && entry.until <= until),
  );
  for (const { name } of leavers) {
    const message = `${name} is not in the list, so their last day is now ${fullDateName(until)}.`;
    notes.push({ file: source.name, place: '', message });
  }
  const horizon = { ...settings.horizon, start: span.from, days: lengthOf(span) };
  const columns = new Set(input.staff.flatMap((entry) => Object.keys(entry)));
  const listed = input.staff.map((entry) => {
    const known = Object.entries(settings.staff.find(({ name }) => isSameName(name, entry.name)) ?? {});
    return { ...Object.fromEntries(known.filter(([key]) => !columns.has(key))), ...entry };
  });
  const staff = [...listed, ...leavers.map((entry) => ({ ...entry, until }))];
  return {
    edit: { ...addPeriod(ward, { input: { ...settings, horizon, staff } }), name: 'settings' },
    notes,
  };
}
