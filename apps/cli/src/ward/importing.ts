// From a ward's own sheet, or a scenario and its roster, to a new record.
import { basename } from 'node:path';
import {
  extensionOf,
  importScenario,
  InputError,
  readRoster,
  readScenario,
  type ScenarioFile,
  type Source,
} from '@rotaguard/files';
import { isWorkbook, readSheets, sentByName } from '@rotaguard/files/internal';
import { foldName, LIMITS, type Policy, type ScenarioInput } from '@rotaguard/scenario';
import { apply, type Edit, type Ward, wardFrom } from '@rotaguard/ward';
import {
  addDays,
  datesOf,
  emptyWard,
  nextMonday,
  readLayer,
  setExtras,
  together,
  writeLayer,
} from '@rotaguard/ward/internal';
import { misuse } from '../exit.js';
import { located, rosterIn } from '../inputs.js';
import { noteOfFile, noteWarnings } from '../terminal.js';
import { BY } from './file.js';

/** A sheet says nothing of a disease, and cases cannot be traced without a course. */
const USUAL_COURSE = 'covid-19';
/** A larger workbook would leave the ward's file too little room to grow. */
const LARGEST_WORKBOOK = LIMITS.fileBytes / 4;

interface Opened {
  readonly file: ScenarioFile;
  /** What the ward starts with, if not just what the file says. */
  readonly input?: ScenarioInput;
  readonly policy?: Policy & { readonly calendarId?: string };
  readonly extras?: Readonly<Record<string, unknown>>;
}

/** Opens files of ours, or else reads them as a ward's own roster sheet or an INRC-II instance. */
export async function openToImport(sources: readonly Source[], start: string | undefined): Promise<Opened> {
  const [first] = sources;
  const tabs = isWorkbook(first)
    ? (await readSheets({ ...first, onWarning: undefined })).map(({ name }) => name)
    : [];
  const hasTab = (name: string): boolean => tabs.some((each) => foldName(each) === name);
  if (/^\s*SCENARIO\s*=/i.test(new TextDecoder().decode(first.bytes.subarray(0, 100))))
    return { file: await importScenario(sources, { start }) };
  if (tabs.length > 0 ? !hasTab('settings') : ['.csv', '.tsv'].includes(extensionOf(first.name)))
    return openSheet(sources, tabs, start);

  const file = await readScenario(first).catch((error: unknown) => {
    // A ward's own workbook may have a tab named Settings, and its table may be saved as text.
    if (!(error instanceof InputError) || hasTab('rooms') || /^\.(ya?ml|json)$/.test(extensionOf(first.name)))
      throw error;
    return undefined;
  });
  if (!file) return openSheet(sources, tabs, start);
  if (sources.length > 2) misuse('usage.oneRoster');
  const own = file.scenario.calendar.start;
  if (own && start && own !== start) misuse('usage.dated', { file: first.name, start: own });
  const roster = sources.at(1) ?? (hasTab('roster') ? first : undefined);
  return { file, policy: roster && (await rosterIn(roster, file.scenario)) };
}

async function openSheet(
  sources: readonly Source[],
  tabs: string[],
  start: string | undefined,
): Promise<Opened> {
  const [first] = sources;
  const file = await importScenario(sources, { start });
  // The import has already said what it guessed. A first day after the sheet's last leaves no roster.
  const policy = await readRoster({ ...first, onWarning: undefined }, file.scenario).catch(
    (error: unknown) => {
      if (!(error instanceof InputError && start)) throw error;
      noteOfFile(first.name, 'ward.noRosterTaken', { start });
      return undefined;
    },
  );
  noteOfFile(first.name, 'ward.usualCourse', { preset: USUAL_COURSE });
  const input = {
    ...file.input,
    disease: { risk: file.input.disease.risk, course: { preset: USUAL_COURSE } },
  };
  if (first.bytes.length > LARGEST_WORKBOOK) {
    noteOfFile(first.name, 'ward.workbookLeft');
    return { file, input, policy };
  }
  const sheet = { name: basename(first.name), tabs, key: [], tab: first.sheet, start };
  return { file, input, policy, extras: { workbook: Buffer.from(first.bytes).toString('base64'), sheet } };
}

/** All of it is the ward's first change, which cannot be undone. */
export function newWard(
  name: string,
  { file, input = file.input, policy, extras = {} }: Opened,
  { start: given, today }: { readonly start?: string; readonly today?: string },
): Ward {
  const { start: own, days } = file.scenario.calendar;
  const start = own ?? given ?? nextMonday(today);
  if (!own && !given) noteOfFile(name, 'ward.startTaken', { start });
  if (!own && start !== nextMonday(start)) noteOfFile(name, 'ward.notMonday', { start });
  noteWarnings(file.warnings().filter(({ code }) => code !== 'warning.datesOutside'));

  const span = { from: start, until: addDays(start, days - 1) };
  const { id, changes } = located(file, () => wardFrom(input, policy, { start }));
  function asOwn(ward: Ward): Edit {
    const dates = datesOf(span);
    const cells = [...readLayer(ward, 'duties', span)].flatMap(([person, line]) =>
      line.flatMap((value, day) => (value ? { person, date: dates[day], value } : [])),
    );
    return { name: '', days: writeLayer('own', cells) };
  }
  // A scenario without dates has had no calendars.
  const calendarId = own && policy?.calendarId;
  const steps = [
    (): Edit => changes[0],
    asOwn,
    (ward: Ward): Edit => setExtras(ward, extras),
    (ward: Ward): Edit => (calendarId === undefined ? { name: '' } : sentByName(ward, span, calendarId)),
  ];
  return apply(emptyWard(id), together(emptyWard(id), 'import', ...steps), { by: BY });
}
