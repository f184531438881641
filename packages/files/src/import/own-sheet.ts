// Reads a ward's own roster sheet, and gives all that its keeper needs to confirm or to correct the reading.
import {
  foldName,
  nextPeriod,
  type Policy,
  range,
  ScenarioError,
  type ScenarioInput,
} from '@rotaguard/scenario';
import { FULL_TIME_HOURS } from '@rotaguard/scenario/internal';
import { DOUBTS } from '../catalogue/guesses.js';
import type { Remark } from '../catalogue/index.js';
import { faultOfProblem, InputError, refuse, tried, type Warning } from '../errors.js';
import { dateAfter } from '../grid/dating.js';
import { gridsIn, rostersAmong, tabsNamed } from '../grid/find.js';
import { refuseGrid, silent, warnOf } from '../grid/grid.js';
import { cellsNamed, type Layout, type SheetSource } from '../grid/layout.js';
import { areaFor } from '../grid/turned.js';
import { isSameTab, noteTabs } from '../grid/unread.js';
import { type ScenarioFile, scenarioFileOf } from '../scenario/read.js';
import { type Area, type Cell, isBlank, type Sheet, tableOf } from '../table.js';
import { readSheets } from '../workbook/read.js';
import { type Cells, cellsOf, haveSamePeople } from './cells.js';
import { codesIn, noteAwayAtWork, refuseNonCodes } from './codes.js';
import { readStaffSheet } from './details.js';
import type { Load } from './loads.js';
import { type FoundLine, keyMarksOf, lastingLayout, linesOf, type Mark, marksOf } from './marks.js';
import { answersOf, type FoundCode, foundCodeOf } from './meanings.js';
import { daysInto, endOfPeriod, latestOf, type Period, periodOf } from './period.js';
import { inputFromSheet, type Made, type Worked } from './sheet.js';
import { Shifts } from './shifts.js';

export interface Found {
  readonly people: number;
  /** All that the sheet shows, filled in or not. */
  readonly days: number;
  readonly start?: string;
  /** The commonest first. */
  readonly codes: readonly FoundCode[];
}

export interface FoundPerson {
  /** Their key in a layout's `people`. */
  readonly given: string;
  readonly name: string;
  /** Those of their contract, a week, and where they come from. If that is unknown, they must be asked for. */
  readonly hours: number;
  readonly basis: Load['basis'] | 'ward';
  /** For each date, its codes. */
  readonly days: readonly (readonly string[])[];
}

export interface OwnSheet {
  /** Every tab of the first file. */
  readonly tabs: readonly {
    name: string;
    isHidden?: boolean;
    rows: readonly (readonly Cell[])[];
    merged: readonly Area[];
  }[];
  /** The tabs that were read, or the likeliest if none has a roster. */
  readonly read: readonly string[];
  /** All that was given or found, and that holds for a later sheet too. */
  readonly layout: Layout;
  /** Missing if no days were found. */
  readonly found?: Found;
  readonly marks: readonly Mark[];
  readonly lines: readonly FoundLine[];
  /** Where the sheet has no dates, they are the days' numbers. */
  readonly roster?: { readonly dates: readonly string[]; readonly people: readonly FoundPerson[] };
  /** What it is unsure of, apart from codes, the gravest first. */
  readonly doubts: readonly Warning[];
  /** All else that was skipped or assumed. */
  readonly notes: readonly Warning[];
  /** The scenario with the sheet's roster, or why there is none yet. One that starts after the sheet has no roster. */
  readonly outcome: { readonly file: ScenarioFile; readonly policy?: Required<Policy> } | InputError;
}

type Reading = Omit<OwnSheet, 'tabs' | 'doubts' | 'notes' | 'outcome'> & {
  readonly outcome: { readonly input: ScenarioInput; readonly policy?: Required<Policy> } | InputError;
};

/** A correction reads the same bytes again. */
const opened = new WeakMap<
  Uint8Array,
  { key: string; sheets: readonly Sheet[]; notes: readonly Warning[] }
>();

async function sheetsOf(source: SheetSource, notes: Warning[]): Promise<Sheet[]> {
  const [key, own] = [`${source.name} ${source.encoding}`, [] as Warning[]];
  const known = opened.get(source.bytes);
  const file =
    known?.key === key
      ? known
      : { key, sheets: await readSheets({ ...source, onWarning: (note) => own.push(note) }), notes: own };
  opened.set(source.bytes, file);
  notes.push(...file.notes);
  const heard = { ...source, onWarning: (note: Warning) => notes.push(note) };
  return file.sheets.map((sheet) => ({
    ...sheet,
    ...tableOf(heard, sheet.rows, (row, column) => sheet.place(row, column)),
  }));
}

/**
 * After the roster may come files that list its staff or its codes. Throws `InputError` only for a file that cannot be read at all.
 *
 * @param start The scenario's first day. The roster's days before it become `previous`.
 */
export async function readOwnSheet(sources: readonly SheetSource[], start?: string): Promise<OwnSheet> {
  const [source] = sources;
  const warnings: Warning[] = [];
  const [own, ...more] = await Promise.all(sources.map((each) => sheetsOf(each, warnings)));
  const attempt = tried(() => readingOf(source, own, more.flat(), start));
  const likeliest =
    own.find(({ name }) => [source.sheet ?? source.layout?.tab].flat().includes(name)) ??
    own.find(({ isHidden, rows }) => !isHidden && !rows.every(isBlank)) ??
    own.at(0);
  const { outcome, ...reading }: Reading =
    attempt instanceof InputError
      ? {
          read: likeliest ? [likeliest.name] : [],
          layout: { ...source.layout, tab: undefined, start: undefined },
          marks: [],
          lines: [],
          outcome: attempt,
        }
      : attempt;
  const rankOf = ({ code = '' }: Warning): number => DOUBTS.indexOf(code);
  const doubts = warnings.filter((each) => rankOf(each) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
  const notes = warnings.filter((each) => rankOf(each) < 0);
  for (const note of [...doubts, ...notes]) source.onWarning?.(note);
  return {
    ...reading,
    tabs: own.map(({ name, isHidden, rows, marks }) => ({
      name,
      isHidden,
      rows,
      merged: [...new Set(marks?.merged.values())],
    })),
    doubts,
    notes,
    outcome:
      outcome instanceof InputError
        ? outcome
        : tried(() => ({
            policy: outcome.policy,
            file: scenarioFileOf(source.name, { data: outcome.input, locate: () => undefined }, undefined, [
              ...doubts,
              ...notes,
            ]),
          })),
  };
}

/** The periods to read in order of time, the one just before them, and the sheets that hold no roster. */
function periodsIn(
  source: SheetSource,
  own: readonly Sheet[],
  more: readonly Sheet[],
  start: string | undefined,
): { periods: Period[]; earlier?: Period; lists: Sheet[] } {
  const { layout = {} } = source;
  const [grids, named] = [gridsIn(source, own), tabsNamed(source, own)];
  const all = [...own, ...more].filter(({ rows }) => !rows.every(isBlank));
  const rest = all.filter(
    (sheet) =>
      !grids.some((grid) => isSameTab(grid.sheet, sheet)) &&
      (named.length > 0 || more.includes(sheet) || sheet.isHidden),
  );
  const others = rostersAmong(rest, { ...layout, dates: undefined, names: undefined }).filter(
    ({ labels, sheet }) => labels.length >= 5 && sheet.isTurned === grids[0].sheet.isTurned,
  );
  const dated = [...grids, ...others].map((grid) => periodOf(grid, start));
  const chosen =
    named.length > 1
      ? dated.slice(0, grids.length).sort((a, b) => (a.start ?? '').localeCompare(b.start ?? ''))
      : [latestOf(dated.slice(0, grids.length), start)];
  const periods =
    chosen.length === 1 && layout.start
      ? [periodOf({ ...chosen[0].grid, start: layout.start }, start)]
      : chosen;
  const isRoster = (sheet: Sheet): boolean => dated.some(({ grid }) => isSameTab(grid.sheet, sheet));
  if (named.length === 0)
    noteTabs(
      all.filter(isRoster),
      periods.map(({ grid }) => grid.sheet),
    );
  const [{ grid, start: first, length }] = periods;
  const dates = cellsNamed(layout.dates);
  if (dates && !grid.blocks.some(({ headerRows }) => headerRows.includes(areaFor(grid.sheet, dates).top)))
    warnOf(grid, 'import.otherDates', { given: layout.dates ?? '' });
  const teams = dated.filter(
    (each) =>
      named.length === 0 &&
      grids.includes(each.grid) &&
      !isSameTab(each.grid.sheet, grid.sheet) &&
      each.start === first &&
      each.length === length &&
      !haveSamePeople(grid, each.grid),
  );
  if (teams.length > 0)
    warnOf(grid, 'import.otherTeams', { tabs: teams.map((each) => each.grid.sheet.name) });
  const earlier = dated.find(
    (each) => periods[0].isDated && each.isDated && endOfPeriod(each) === periods[0].start,
  );
  earlier?.grid.sheet.warn(0, undefined, 'import.earlierRoster');
  return { periods, earlier, lists: all.filter((sheet) => !isRoster(sheet)) };
}

function readingOf(
  source: SheetSource,
  own: readonly Sheet[],
  more: readonly Sheet[],
  start: string | undefined,
): Reading {
  const { layout = {} } = source;
  const { periods, earlier, lists } = periodsIn(source, own, more, start);
  const [{ grid }] = periods;
  const say = (...remark: Remark): void => warnOf(grid, ...remark);
  const all = cellsOf(periods, layout);
  const before = earlier && cellsOf([{ ...earlier, grid: silent(earlier.grid) }], layout);
  const keys = lists.filter((sheet) => !readStaffSheet(sheet, all.people));
  const { meanings, legend } = codesIn(
    grid,
    [all, before],
    [
      ...own.filter((sheet) => isSameTab(sheet, grid.sheet) || (layout.key && !keys.includes(sheet))),
      ...keys,
    ],
    layout,
  );
  for (const sheet of keys)
    if (![...legend.values()].some((entry) => entry.sheet === sheet))
      sheet.warn(0, undefined, 'import.otherSheet');

  // A line for leave or for events may name those who hold no post.
  const holdsAPost = ({ days }: Cells['people'][0]): boolean =>
    days.some((codes) => codes?.some((code) => meanings.get(foldName(code))?.meaning === 'shift'));
  const idle =
    grid.cells === 'names' && all.people.some(holdsAPost)
      ? all.people.filter((person) => !holdsAPost(person))
      : [];
  if (idle.length > 0) say('import.noPost', { people: idle.map(({ name }) => name) });
  if (grid.cells === 'names') noteAwayAtWork(all, meanings, say);
  const cells = { ...all, people: all.people.filter((person) => !idle.includes(person)) };
  const worked = {
    cells,
    before,
    meanings,
    shifts: new Shifts(meanings, grid.cells === 'names', say),
    arePosts: grid.cells === 'names',
    layout,
    say,
  };

  let made: Made | undefined;
  const outcome = tried(() => {
    if (cells.people.length === 0) refuseGrid(grid, undefined, 'import.nobody');
    if (worked.shifts.all.every(({ booked }) => booked))
      refuseGrid(grid, undefined, 'import.noShifts', {
        codes: [...cells.codes.values()].slice(0, 5).map(({ code }) => code),
      });
    const scenario = scenarioFrom(source.name, worked, start, (each) => (made = each));
    refuseNonCodes(cells, layout);
    return scenario;
  });
  const shown = range(cells.shown.length).filter((day) => cells.shown[day]);
  const people = cells.people.map(({ given, name, days }, person): FoundPerson => {
    const { fte = 1, basis = 'unknown' } = made?.loads[person] ?? {};
    return {
      given,
      name,
      hours: Number((fte * FULL_TIME_HOURS).toFixed(1)),
      basis,
      days: shown.map((day) => days[day] ?? []),
    };
  });
  return {
    read: periods.map((period) => period.grid.sheet.name),
    layout: JSON.parse(
      JSON.stringify({ ...lastingLayout(grid, layout), codes: answersOf(meanings.values()) }),
    ) as Layout,
    found: {
      people: people.length,
      days: shown.length,
      start: cells.start,
      codes: [...meanings.values()].map(foundCodeOf),
    },
    marks: [...periods.flatMap((period) => marksOf(period.grid)), ...keyMarksOf(legend)],
    lines: periods.flatMap((period) => linesOf(period.grid)),
    roster: {
      dates: shown.map((day) => (cells.start ? dateAfter(cells.start, day) : String(day + 1))),
      people,
    },
    outcome,
  };
}

function scenarioFrom(
  file: string,
  worked: Worked,
  start: string | undefined,
  onMade: (made: Made) => void,
): Exclude<Reading['outcome'], InputError> {
  const first = daysInto(worked.cells, start);
  if (first < 0) refuse(file, undefined, 'import.lateStart', { first: worked.cells.start ?? '' });
  try {
    const made = inputFromSheet(worked, first);
    onMade(made);
    const { version, ...rest } = made.input;
    const title =
      file
        .replace(/^.*[/\\]|\.\w+$/g, '')
        .replace(/\p{Cc}/gu, ' ')
        .trim()
        .slice(0, 200) || undefined;
    const input = { version, title, ...rest };
    if (first < Math.min(made.end, worked.cells.shown.length)) return { input, policy: made.policy };

    const next = nextPeriod(input, made.policy.roster).input;
    if (first === made.end) return { input: next };
    worked.say('import.daysBetween', { first: start ?? '' });
    return {
      input: {
        ...next,
        horizon: { ...next.horizon, start },
        staff: next.staff.map((person) => ({ ...person, previous: undefined })),
      },
    };
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    throw new InputError(
      file,
      error.problems.map((problem) => faultOfProblem(problem)),
    );
  }
}
