// Gathers what a workbook says of its codes, and tells what each was taken for.
import { foldName } from '@rotaguard/scenario';
import type { CodeGuess } from '../catalogue/guesses.js';
import type { Remark } from '../catalogue/index.js';
import { answerIn } from '../grid/answers.js';
import { dateAfter, weekdayOfDate } from '../grid/dating.js';
import { type Grid, warnOf } from '../grid/grid.js';
import { EMPTY_WEEKDAY, type Layout, lookUp } from '../grid/layout.js';
import { type Legend, legendOf } from '../grid/legend.js';
import { titlesOf } from '../grid/setting.js';
import { absenceNamed } from '../grid/vocabulary.js';
import { faultOf, type Sheet } from '../table.js';
import { type Cells, PREVIOUS_DAYS } from './cells.js';
import { foundCodeOf, type Meant, meaningsOf } from './meanings.js';
import { onePersonsCodes } from './posts.js';

/** Where a sheet has a code for days off, and yet leaves this share of the weekdays empty, they may be days of work. */
const MANY_EMPTY = 0.35;
const REASONS = {
  times: 'times',
  word: 'usual',
  letter: 'usual',
  stem: 'start',
  pattern: 'common',
  none: 'none',
} as const;

/**
 * What each code means. If the layout says that an empty weekday is work, the cells are given that code.
 *
 * @param sheets Those that may hold a key.
 */
export function codesIn(
  grid: Grid,
  [cells, before]: readonly [Cells, Cells | undefined],
  sheets: readonly Sheet[],
  layout: Layout,
): { meanings: Map<string, Meant>; legend: Legend } {
  const uses = new Map([...cells.codes.values()].map(({ code, cells: count }) => [code, count]));
  for (const code of before?.people.flatMap(({ days }) => days.slice(-PREVIOUS_DAYS).flat()) ?? [])
    if (code !== undefined && !cells.codes.has(foldName(code))) uses.set(code, 0);
  const legend = legendOf(
    grid,
    sheets,
    (code) => cells.codes.has(code) || (before?.codes.has(code) ?? false),
    layout.key,
  );
  const days = cells.people.flatMap((person) => person.days.filter((codes) => codes !== undefined));
  const evidence = {
    legend,
    texts: [
      grid.sheet.name,
      ...titlesOf(grid),
      ...grid.labels.slice(0, 31).flatMap(({ text, weekday = '' }) => [text, weekday]),
    ],
    days: days.length,
    emptyDays: days.filter(({ length }) => length === 0).length,
    arePosts: grid.cells === 'names',
    joined: new Set(days.flatMap((codes) => (codes.length > 1 ? codes.map(foldName) : []))),
    onePersons: onePersonsCodes(cells),
  };
  const meanings = meaningsOf(uses, evidence, layout.codes);

  const weekdaysOf = ({ start, people }: Cells): string[][] =>
    people.flatMap((person) =>
      person.days.flatMap((codes, day) =>
        codes && ((start ? weekdayOfDate(start) : 0) + day) % 7 < 5 ? [codes] : [],
      ),
    );
  const isEmpty = ({ length }: readonly string[]): boolean => length === 0;
  const [weekdays, answer] = [weekdaysOf(cells), meanings.get(EMPTY_WEEKDAY)];
  const empty = weekdays.filter(isEmpty);
  const isOff = (code: string): boolean => meanings.get(foldName(code))?.meaning === 'off';
  if (answer) {
    meanings.set(EMPTY_WEEKDAY, {
      ...answer,
      name: answer.name ?? (answer.as ? undefined : 'Weekday'),
      cells: empty.length,
    });
    for (const codes of [...empty, ...(before ? weekdaysOf(before).filter(isEmpty) : [])])
      codes.push(EMPTY_WEEKDAY);
  } else if (
    grid.cells === 'duties' &&
    empty.length > MANY_EMPTY * weekdays.length &&
    weekdays.filter((codes) => codes.some(isOff)).length > weekdays.length / 20
  )
    warnOf(grid, 'import.emptyWeekdays', { count: empty.length, code: EMPTY_WEEKDAY });

  for (const [folded, meant] of meanings) {
    const [key, first] = [legend.get(folded), cells.codes.get(folded)];
    const [words, { meaning, start, end }] = [key?.meaning.slice(0, 60) ?? '', answerIn(key?.meaning ?? '')];
    const isPlain = meant.meaning === absenceNamed(folded) && /^(off|-|leave|absent)$/.test(folded);
    if (meant.basis === 'key')
      key?.sheet.warn(key.area.top, undefined, 'import.code', guessOf(meant, { key: words }));
    else if (meant.basis !== 'answer' && !isPlain)
      first?.sheet.warn(first.row, first.column, 'import.code', guessOf(meant, REASONS[meant.basis]));
    else if (
      key &&
      (start ?? meaning !== 'shift') &&
      (meaning !== meant.meaning || start !== meant.start || end !== meant.end)
    )
      key.sheet.warn(key.area.top, undefined, 'import.otherKey', { code: meant.code, words });
  }
  return { meanings, legend };
}

function guessOf(meant: Meant, reason: CodeGuess['reason']): CodeGuess {
  const { code, meaning, name = code, start, end, hours = 0, unpaid, booked, onCall } = foundCodeOf(meant);
  if (meaning === 'shift')
    return { code, shift: { name, start, end, hours, booked, onCall }, room: meant.room, reason };
  return { code, absence: meaning === 'unknown' ? undefined : meaning, isUnpaid: unpaid, reason };
}

/** Throws `InputError` for a cell that shows an error or a date, unless the layout says what it means. */
export function refuseNonCodes({ codes, people }: Cells, layout: Layout): void {
  const answerOf = lookUp(layout.codes);
  for (const { code, sheet, row, column } of codes.values()) {
    const fault =
      faultOf(code) ??
      (/^\d{4}-\d\d-\d\d$/.test(code) ? (['import.isADate', { given: code }] as const) : undefined);
    if (fault && answerOf(code) === undefined) sheet.fail(row, column, ...fault);
  }
  for (const { name, place } of people) {
    const fault = faultOf(name);
    if (fault) place.sheet.fail(place.row, place.column, ...fault);
  }
}

/** A name may stand both under a post and in a line for leave. */
export function noteAwayAtWork(
  { start, people }: Cells,
  meanings: ReadonlyMap<string, Meant>,
  say: (...remark: Remark) => void,
): void {
  const has = (codes: readonly string[], kinds: RegExp): boolean =>
    codes.some((code) => kinds.test(meanings.get(foldName(code))?.meaning ?? ''));
  const clashes = people.flatMap(({ name, days }) =>
    days.flatMap((codes = [], day) =>
      codes.length > 1 && has(codes, /shift/) && has(codes, /leave/) && !has(codes, /sick/)
        ? `${name} (${start ? dateAfter(start, day) : `day ${day + 1}`})`
        : [],
    ),
  );
  if (clashes.length > 0) say('import.awayAtWork', { people: clashes });
}
