// From a ward's own sheet, or a scenario and its roster, to a new record.
import { extensionOf, importScenario, InputError, readScenario, type ScenarioFile } from '@rotaguard/files';
import {
  isWorkbook,
  keepSheet,
  type OwnSheet,
  readSheets,
  sentByName,
  type SheetSource,
  USUAL_COURSE,
  wardInputOf,
} from '@rotaguard/files/internal';
import { foldName, type Policy, type ScenarioInput } from '@rotaguard/scenario';
import { apply, type Edit, type Ward, wardFrom } from '@rotaguard/ward';
import {
  addDays,
  datesOf,
  emptyWard,
  nextMonday,
  readLayer,
  together,
  writeLayer,
} from '@rotaguard/ward/internal';
import { misuse } from '../exit.js';
import { located, rosterIn } from '../inputs.js';
import { noteOfFile, noteWarnings } from '../terminal.js';
import { BY } from './file.js';

export interface Opened {
  readonly file: ScenarioFile;
  /** What the ward starts with, if not just what the file says. */
  readonly input?: ScenarioInput;
  readonly policy?: Policy & { readonly calendarId?: string };
  /** For a ward's own sheet, the edit that keeps it. */
  readonly keep?: (ward: Ward) => Edit;
}

const INRC2_OPENING = /^\s*(SCENARIO\s*=|HISTORY\s*\n|WEEK_DATA\s)/i;

/** Opens an INRC-II instance, or for a ward, a scenario and any roster. All else is a ward's own sheet. */
export async function openOurs(
  sources: readonly SheetSource[],
  start: string | undefined,
  isForWard: boolean,
): Promise<Opened | undefined> {
  const [first] = sources;
  if (sources.some(({ bytes }) => INRC2_OPENING.test(new TextDecoder().decode(bytes.subarray(0, 100)))))
    return { file: await importScenario(sources, { start }) };
  if (!isForWard) return undefined;
  const tabs = isWorkbook(first) ? await readSheets({ ...first, onWarning: undefined }) : [];
  const hasTab = (name: string): boolean => tabs.some((each) => foldName(each.name) === name);
  if (tabs.length > 0 ? !hasTab('settings') : ['.csv', '.tsv'].includes(extensionOf(first.name)))
    return undefined;

  const file = await readScenario(first).catch((error: unknown) => {
    // A ward's own workbook may have a tab named Settings, and its table may be saved as text.
    if (!(error instanceof InputError) || hasTab('rooms') || /^\.(ya?ml|json)$/.test(extensionOf(first.name)))
      throw error;
    return undefined;
  });
  if (!file) return undefined;
  if (sources.length > 2) misuse('usage.oneRoster');
  const own = file.scenario.calendar.start;
  if (own && start && own !== start) misuse('usage.dated', { file: first.name, start: own });
  const roster = sources.at(1) ?? (hasTab('roster') ? first : undefined);
  return { file, policy: roster && (await rosterIn(roster, file.scenario)) };
}

/** What a ward starts with, from its own sheet. */
export function openSheet(source: SheetSource, own: OwnSheet, { file, policy }: Opened, start = ''): Opened {
  const { input, notes } = wardInputOf(own, source.name);
  noteWarnings(notes);
  if (!policy) noteOfFile(source.name, 'ward.noRosterTaken', { start });
  noteOfFile(source.name, 'ward.usualCourse', { preset: USUAL_COURSE });
  function keep(ward: Ward): Edit {
    const kept = keepSheet(ward, source, own);
    noteWarnings(kept.notes);
    return kept.edit;
  }
  return { file, input, policy, keep };
}

/** All of it is the ward's first change, which cannot be undone. */
export function newWard(
  name: string,
  { file, input = file.input, policy, keep = () => ({ name: '' }) }: Opened,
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
    keep,
    (ward: Ward): Edit => (calendarId === undefined ? { name: '' } : sentByName(ward, span, calendarId)),
  ];
  return apply(emptyWard(id), together(emptyWard(id), 'import', ...steps), { by: BY });
}
