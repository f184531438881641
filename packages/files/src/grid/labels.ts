// Finds the cells of one row that name days.
import { range, readDate } from '@rotaguard/scenario';
import { type Cell, dateOfSerial, textOf } from '../table.js';
import { isWeekday, monthNamed, weekdayMisfits, weekdaysOf } from './languages.js';
import { isStamp } from './vocabulary.js';

/** Marks a test day that goes with the roster. */
export const TEST_MARK = '(test)';

/** The heading of one day's columns. */
export interface Label {
  readonly column: number;
  /** The columns that its day has. */
  readonly width: number;
  readonly text: string;
  /** Its numbers in order, such as 4 and 1 for "Mon 4/1". It has none if it is a weekday alone. */
  readonly numbers: readonly number[];
  /** From 0, if a word names it. */
  readonly month?: number;
  readonly weekday?: string;
  /** Set for the likes of "Day 3", which is no day of the month. */
  readonly isCount?: boolean;
}

interface Parts extends Pick<Label, 'column' | 'text' | 'numbers'> {
  readonly words: readonly string[];
}

/** The days of a row stand no further apart than this many columns. */
const MOST_APART = 12;
const COUNT_WORD = /^(day|tag|jour|d[ií]a|giorno|dag|d)$/i;

export function labelText(cell: Cell | undefined): string {
  const label = textOf(cell)
    .normalize('NFKC')
    .replace(/\s*\(test\)$/i, '');
  return dateOfSerial(
    /^[\d.]+e\+?\d+$|^\d+[.,]0+$/i.test(label) ? String(Number(label.replace(',', '.'))) : label,
  );
}

function split(text: string): Omit<Parts, 'column'> | undefined {
  // A time is no day, and nor is a fraction.
  if (text.length > 40 || /^\d\d?:\d\d|\d:\d\d\D+\d\d?:|%|^0?\.\d|\.\d{5}/.test(text)) return undefined;
  if (isStamp(text)) return undefined;
  const plain = text
    .replace(/[T ]\d\d?:\d\d.*$/, '')
    .replace(/^(20\d\d)(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/(?<=\d)((st|nd|rd|th|er|o)\b|[年月日号년월일])| (de|of)\b|-feira/gi, ' ');
  const numbers = (plain.match(/\d+/g) ?? []).map(Number);
  const words = plain.match(/[\p{L}\p{M}]+/gu) ?? [];
  const isDay = numbers.length === 1 ? numbers[0] >= 1 && numbers[0] <= 366 : numbers.length <= 3;
  return isDay && numbers.length > 0 && words.length <= 2 ? { text, numbers, words } : undefined;
}

const splits = new Map<Cell, Omit<Parts, 'column'> | undefined>();

/** A cell may go on after its day, in further lines, with the name of a holiday or with those on duty. */
function partsOf(cell: Cell, column: number): Parts | undefined {
  if (typeof cell === 'string' && !/\d/.test(cell)) return undefined;
  if (splits.size > 10_000) splits.clear();
  if (!splits.has(cell)) {
    const lines = labelText(cell).split(/\s*\n\s*/);
    const heads = [3, 2, 1]
      .slice(Math.max(0, 3 - lines.length))
      .map((count) => split(lines.slice(0, count).join('\n')));
    splits.set(cell, lines.length === 1 ? heads[0] : heads.find((head) => head?.words.every(isOfADate)));
  }
  const parts = splits.get(cell);
  return parts && { ...parts, column };
}

const isOfADate = (word: string): boolean =>
  COUNT_WORD.test(word) || isWeekday(word) || monthNamed(word) !== undefined;

export const isWholeDate = ({ text, numbers }: Pick<Label, 'text' | 'numbers'>): boolean =>
  numbers.length > 1 && ((numbers.length === 3 && numbers[0] > 1900) || readDate(text).length > 0);

/** How many days lie between two labels, if they can follow one another in a row from which closed days are left out. */
export function stepBetween(before: Pick<Label, 'numbers'>, next: Pick<Label, 'numbers'>): number {
  const steps = next.numbers.map((number, place) => {
    const last = before.numbers.at(before.numbers.length === next.numbers.length ? place : 0) ?? NaN;
    const step =
      number > last ? number - last : last >= 24 && last <= 31 ? number + Math.max(0, 28 - last) : Infinity;
    return step > 0 && number < 400 ? step : Infinity;
  });
  return Math.min(...steps);
}

const MOST_STEP = 5;

/** Those that are alike and follow one another, with room for one that was mistyped. */
function chainsOf(all: readonly Parts[]): Parts[][] {
  const isAlike = (a: Parts, b: Parts): boolean =>
    a.numbers.length === b.numbers.length
      ? a.words.length === b.words.length || [...a.words, ...b.words].every(isOfADate)
      : [...a.words, ...b.words].some((word) => monthNamed(word)) ||
        [a, b].some(({ numbers }) => numbers.join() === '1');
  const chains: Parts[][] = [];
  const areWhole = (a: Parts, b: Parts): boolean => isWholeDate(a) && isWholeDate(b);
  const goesBack = ({ text }: Parts): boolean => chains.at(-1)?.some((each) => each.text === text) ?? false;
  const standsBetween = (a: Parts | undefined, b: Parts | undefined): boolean =>
    a !== undefined &&
    b !== undefined &&
    b.column - a.column === 2 &&
    (areWhole(a, b) || (stepBetween(a, b) === 2 && isAlike(a, b)));
  all.forEach((parts, index) => {
    const [last, next] = [chains.at(-1)?.at(-1), all.at(index + 1)];
    const goesOn =
      last !== undefined &&
      parts.column - last.column <= MOST_APART &&
      // Dates that come again after a break are another table's.
      !(
        parts.column > last.column + 1 &&
        parts.text !== last.text &&
        isWholeDate(parts) &&
        goesBack(parts)
      ) &&
      (parts.text === last.text ||
        areWhole(last, parts) ||
        (stepBetween(last, parts) <= MOST_STEP && isAlike(last, parts)) ||
        standsBetween(last, next) ||
        standsBetween(chains.at(-1)?.at(-2), parts));
    if (goesOn) chains[chains.length - 1].push(parts);
    else chains.push([parts]);
  });
  return chains;
}

/** Each word must be a weekday, a month or the likes of "Day". "Mar" can be either of the first two, so the whole row decides. */
function withWords(row: readonly Parts[]): Label[] {
  const place = [0, -1].find((index) => {
    const words = row.flatMap((parts) => parts.words.at(index) ?? []);
    return (
      words.length >= 0.8 * row.length &&
      new Set(words).size >= Math.min(3, row.length) &&
      weekdayMisfits(words) <= words.length / 10
    );
  });
  const labels = row.flatMap(({ words, ...rest }): Label | [] => {
    const parts = { ...rest, width: 1, weekday: place === undefined ? undefined : words.at(place) };
    const [word, extra] = words.filter(
      (_, index) => place === undefined || index !== (place + words.length) % words.length,
    ) as (string | undefined)[];
    if (word === undefined || isWholeDate(parts)) return parts;
    if (COUNT_WORD.test(word)) return { ...parts, isCount: true };
    const name = extra === undefined ? monthNamed(word) : undefined;
    return name ? { ...parts, month: name.month } : [];
  });
  // A corner cell such as "Ward 7" can have the shape of the days.
  return labels.length >= row.length - 1 ? labels : [];
}

/** A day has the further columns that repeat its label, and on a sheet that leaves them after most days, the empty ones too. */
export function widened(labels: readonly Label[], cells: readonly Cell[]): Label[] {
  const days: Label[] = [];
  for (const label of labels) {
    const last = days.at(-1);
    if (
      last?.text === label.text &&
      last.weekday === label.weekday &&
      last.column + last.width === label.column
    )
      days[days.length - 1] = { ...last, width: last.width + 1 };
    else days.push(label);
  }
  const room = days.slice(1).map(({ column }, place) => column - days[place].column);
  if (room.filter((each) => each > 1).length <= room.length / 2) return days;
  const usual = room.toSorted((a, b) => a - b)[room.length >> 1];
  const isRegular = room.filter((each) => each === usual).length >= 0.7 * room.length;
  return days.map((label, place) => {
    const most = Math.min(room.at(place) ?? usual, isRegular ? usual : Infinity);
    const end = range(most).findIndex(
      (step) => step >= label.width && textOf(cells[label.column + step]) !== '',
    );
    return { ...label, width: Math.max(label.width, end < 0 ? most : end) };
  });
}

/** The runs of cells in a row that name days by numbers or dates. The days of a run may yet repeat. */
export function numberedRuns(cells: readonly Cell[], fewest: number): Label[][] {
  const all = cells.flatMap((cell, column) => (cell === '' ? [] : (partsOf(cell, column) ?? [])));
  return (all.length < fewest ? [] : chainsOf(all)).flatMap((chain) => {
    const days = chain.filter(({ text }, place) => text !== chain[place - 1]?.text);
    const steps = days.slice(1).map((next, place) => stepBetween(days[place], next));
    const isDaily =
      steps.filter((step) => step <= MOST_STEP).length >= 0.7 * steps.length &&
      (steps.includes(1) || steps.length === 0 || chain[0].words.length + chain[0].numbers.length > 1);
    const isFew = days.length < 5 && chain[0].numbers.length > 1;
    const labels = days.length >= fewest && (isDaily || isFew) ? withWords(chain) : [];
    return labels.length > 0 ? [labels] : [];
  });
}

/** The word that a cell starts with, if it is short enough to be a weekday. */
export const firstWord = (cell: Cell | undefined): string =>
  /^[(（]?([\p{L}\p{M}]{1,14})(?![\p{L}\p{M}\d])/u.exec(textOf(cell))?.[1] ?? '';

/** The longest run of cells in a row that start with weekdays, in any language. One of them may go on to give its date. */
export function weekdayRun(cells: readonly Cell[], fewest: number): Label[] {
  const all = cells.flatMap((cell, column): Label | [] => {
    const weekday = firstWord(cell);
    if (weekday === '' || !isWeekday(weekday)) return [];
    const text = labelText(cell);
    const rest = split(text.slice(text.indexOf(weekday) + weekday.length).trim());
    const month = rest?.words.length === 1 ? monthNamed(rest.words[0])?.month : undefined;
    const isDate = rest && (month !== undefined || (rest.words.length === 0 && rest.numbers.length > 1));
    return {
      column,
      width: 1,
      text: isDate ? rest.text : weekday,
      numbers: isDate ? rest.numbers : [],
      month,
      weekday,
    };
  });
  // "S S" is a weekend, but "Sun Sun" is one day.
  const isRepeat = ({ weekday = '' }: Label, place: number): boolean =>
    weekday.length > 1 && weekday === all[place - 1]?.weekday;
  const days = all.filter((label, place) => !isRepeat(label, place));
  // Headings such as Name may come before them, and such as Sum after them.
  for (let dropped = 0; dropped <= 6 && days.length - dropped >= fewest; dropped++) {
    for (let before = 0; before <= Math.min(3, dropped); before++) {
      const run = days.slice(before, days.length - dropped + before);
      const words = run.map(({ weekday = '' }) => weekday);
      if (new Set(words).size < Math.min(4, run.length) || !weekdaysOf(words)) continue;
      const end = days.at(before + run.length)?.column ?? Infinity;
      return all.filter(({ column }) => column >= run[0].column && column < end);
    }
  }
  return [];
}

/** Any cells at all, as days that follow one another. */
export function countedLabels(cells: readonly Cell[], from: number, to: number): Label[] {
  return range(to - from + 1).map((day) => ({
    column: from + day,
    width: 1,
    text: textOf(cells[from + day]) || String(day + 1),
    numbers: [day + 1],
    isCount: true,
  }));
}
