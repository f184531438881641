// From files to wards, and to edits of them.
import {
  extensionOf,
  InputError,
  readRoster,
  readScenario,
  type Source,
  type Warning,
} from '@rotaguard/files';
import {
  isWorkbook,
  noting,
  readOwnSheet,
  readSheets,
  readWardFile,
  type Taken,
  takeRoster,
} from '@rotaguard/files/internal';
import { type Dates, periodAt, settingsOf, type Ward } from '@rotaguard/ward';
import { addDays, addPeriod, isDate, latest, lengthOf, today, viewOf } from '@rotaguard/ward/internal';
import { draftWard, isSheetName } from '../sheet/draft.js';
import { fullDateName } from '../ward/days.js';
import { isSameName } from '../ward/settings.js';
import { PAGE_WORDS, troublesOf } from '../words.js';
import { type Opened, opened } from './opened.js';

export const openWard = (source: Source): Ward => readWardFile(source);

/** Opens a scenario or a roster of ours, or else takes the file for a ward's own sheet. */
export async function openFile(source: Source): Promise<Opened> {
  const tabs = isWorkbook(source) ? (await readSheets(source)).map(({ name }) => name) : [];
  const isTable = isWorkbook(source) || isSheetName(source.name);
  if (isTable && !tabs.some((name) => isSameName(name, 'Settings'))) {
    // A file that cannot be read at all is refused here.
    if (tabs.length === 0) await readSheets(source);
    return { ward: draftWard(source) };
  }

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
    return opened(source.name, input, policy, notes);
  } catch (error) {
    // A ward's own workbook may have a tab named Settings, and its table may be saved as text.
    if (tabs.some((name) => isSameName(name, 'Rooms')) || /^\.(ya?ml|json)$/.test(extensionOf(source.name)))
      throw error;
    if (!isTable && !(await readOwnSheet([source]).catch(() => undefined))?.found) throw error;
    return { ward: draftWard(source) };
  }
}

export const openRoster = takeRoster;

/**
 * The list is the staff from the period on show. Whoever it lacks leaves, and keeps the days that they have worked.
 * What it has no column for stays as it is.
 */
export async function openStaffList(ward: Ward, { from }: Dates, source: Source): Promise<Taken> {
  const [notes, span] = [[] as Warning[], periodAt(ward, from)];
  const { input: old } = viewOf(ward, span);
  // Whether the staff have the skills that the cover needs is for the ward's own check to say.
  const anyone = { skills: undefined, roles: undefined };
  const rooms = old.rooms.map((room) => ({ ...room, ...anyone, demand: undefined }));
  const shares = old.shares?.map((share) => ({ ...share, among: undefined }));
  const text = JSON.stringify({
    ...old,
    rooms,
    shares,
    pairs: undefined,
    rotations: undefined,
    budget: undefined,
  });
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
