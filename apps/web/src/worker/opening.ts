// From files to months.
import { nextPeriod } from '@rotaguard/scenario';
import {
  extensionOf,
  InputError,
  readRoster,
  readScenario,
  type Source,
  type Warning,
} from '@rotaguard/files';
import { importWithKey, isWorkbook, noting, readSheets } from '@rotaguard/files/internal';
import type { Scenario } from '@rotaguard/scenario';
import { withinPeriod } from '../month/days.js';
import { isSameName, type Month, type NamedPolicy, type OwnSheet } from '../month/month.js';
import { oneByOne } from '../month/names.js';
import { withCourse } from '../month/new-ward.js';
import { toNamed } from '../month/policy.js';
import { placeOf } from '../month/sections.js';
import { failure, PAGE_WORDS, say, troublesOf } from '../words.js';
import { read } from './read.js';

export type Opened = Pick<Month, 'input' | 'roster' | 'settled' | 'current' | 'notes' | 'sheet' | 'step'>;

/** A roster from a file is the one on show, and the one to compare with. */
function asOwn(roster: NamedPolicy | undefined): Pick<Month, 'roster' | 'settled' | 'current'> {
  return { roster, settled: roster, current: roster };
}

async function rosterIn(source: Source, scenario: Scenario): Promise<NamedPolicy> {
  return toNamed(scenario, await readRoster(source, scenario));
}

/** Opens a file of ours, or else reads it as a ward's own roster sheet. */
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
    const roster = hasRoster
      ? await rosterIn(noting(source, notes), scenario).catch((error: unknown) => {
          if (!(error instanceof InputError)) throw error;
          const troubles = [PAGE_WORDS.notice('page.rosterUnread'), ...troublesOf(error)];
          notes.push(...troubles.map((each) => ({ file: source.name, place: 'sheet Roster', ...each })));
          return undefined;
        })
      : undefined;
    return { input: oneByOne(input), notes, ...asOwn(roster) };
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
  const roster = await rosterIn(source, scenario).catch((error: unknown) => {
    if (error instanceof InputError && sheet.start) return undefined;
    throw error;
  });
  const title = input.title
    ?.replace(/(?<=\p{L})-(?=\p{L})|_/gu, ' ')
    .replace(/^./, (letter) => letter.toUpperCase());
  return {
    input: oneByOne(withCourse({ ...input, title }, 'covid-19')),
    notes,
    sheet,
    step: 'guesses',
    ...asOwn(roster),
  };
}

export async function openRoster(month: Month, source: Source): Promise<Partial<Month>> {
  const notes: Warning[] = [];
  const roster = await rosterIn(noting(source, notes), read(month).scenario);
  return { ...asOwn(roster), notes, pins: [], declined: undefined, changes: undefined, twoStage: undefined };
}

export async function openStaffList({ input: old }: Month, source: Source): Promise<Partial<Month>> {
  const notes: Warning[] = [];
  const ward = {
    name: 'This ward',
    bytes: new TextEncoder().encode(JSON.stringify(withinPeriod({ ...old, pairs: undefined }))),
  };
  const { input } = await readScenario(ward, noting(source, notes));
  return { input: { ...oneByOne(input), pairs: old.pairs }, notes };
}

/** With a sentence for each thing that was not carried over. */
export function nextMonth(month: Month): Pick<Month, 'input'> & { readonly lost: string[] } {
  const { scenario, policy } = read(month);
  const { input, notes } = nextPeriod(month.input, policy.roster, undefined, scenario);
  const lost = notes.map((note) => {
    const { section, owner } = placeOf(month.input, note.path);
    return (section === 'Staff' && owner && !note.params?.person ? `${owner}: ` : '') + say(note);
  });
  return { input, lost };
}
