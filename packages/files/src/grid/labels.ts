import { readDate } from '@rotaguard/scenario';
import { type Cell, dateOfSerial, textOf } from '../table.js';
import { areWeekdays, monthNamed, weekdaysOf } from './languages.js';

/** Marks a test day that goes with the roster. */
export const TEST_MARK = '(test)';

/** The heading of one day's column. */
export interface Label {
  readonly column: number;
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

export function labelText(cell: Cell | undefined): string {
  const label = textOf(cell)
    .normalize('NFKC')
    .replace(/\s*\(test\)$/i, '');
  return dateOfSerial(
    /^[\d.]+e\+?\d+$|^\d+[.,]0+$/i.test(label) ? String(Number(label.replace(',', '.'))) : label,
  );
}

function partsOf(cell: Cell, column: number): Parts | undefined {
  const text = labelText(cell);
  if (text.length > 40 || !/\d/.test(text)) return undefined;
  const plain = text
    .replace(/[T ]\d\d?:\d\d.*$/, '')
    .replace(/^(20\d\d)(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/(?<=\d)((st|nd|rd|th|er|o)\b|[年月日년월일])| (de|of)\b/gi, ' ');
  const numbers = (plain.match(/\d+/g) ?? []).map(Number);
  const words = plain.match(/[\p{L}\p{M}]+/gu) ?? [];
  const isDay = numbers.length === 1 ? numbers[0] >= 1 && numbers[0] <= 366 : numbers.length <= 3;
  return isDay && words.length <= 2 ? { column, text, numbers, words } : undefined;
}

/** Whether one number can come after another in a row of days, in which closed days may be left out. */
function follows(before: number, next: number): boolean {
  return (next > before && next <= before + 5) || (before >= 24 && before <= 31 && next <= 5);
}

/** The labels of a row that names days by numbers or dates, or none if it is another kind of row. */
export function numberedLabels(cells: readonly Cell[], fewest: number): Label[] {
  if (cells.filter((cell) => typeof cell !== 'string' || /\d/.test(cell)).length < fewest) return [];
  const all = cells.flatMap((cell, column) => partsOf(cell, column) ?? []);
  const shapeOf = ({ numbers, words }: Parts): number => 3 * numbers.length + words.length;
  const counts = new Map<number, number>();
  for (const parts of all) counts.set(shapeOf(parts), (counts.get(shapeOf(parts)) ?? 0) + 1);
  const [[shape] = []] = [...counts].reverse().sort((a, b) => b[1] - a[1]);
  // A month may be named on its first day only. Anything else of another shape is a title or a total.
  const usual = all.filter((parts, index) => {
    const [before, after] = index + 1 < all.length ? [parts, all[index + 1]] : [all[index - 1], parts];
    const isBeside = (): boolean =>
      after.column === before.column + 1 && follows(before.numbers[0], after.numbers[0]);
    return shapeOf(parts) === shape || (isBeside() && parts.words.some((word) => monthNamed(word)));
  });
  if (usual.length < fewest) return [];

  const steps = usual.slice(1).map((next, index) => {
    const before = usual[index];
    const isNext = next.numbers.some((number, place) => follows(before.numbers[place], number));
    return next.column <= before.column + 2 && (isNext || (usual.length < 5 && next.text !== before.text));
  });
  return steps.filter(Boolean).length >= 0.7 * steps.length ? withWords(usual) : [];
}

/** Each word must be a weekday, a month or the likes of "Day". "Mar" can be either of the first two, so the whole row decides. */
function withWords(row: readonly Parts[]): Label[] {
  const place = [0, -1].find((index) => {
    const words = row.map((parts) => parts.words.at(index) ?? '');
    return !words.includes('') && new Set(words).size >= Math.min(3, row.length) && areWeekdays(words);
  });
  const labels = row.map(({ words, ...parts }): Label | undefined => {
    const weekday = place === undefined ? undefined : words.at(place);
    const [word, extra] = words.filter(
      (_, index) => place === undefined || index !== (place + words.length) % words.length,
    ) as (string | undefined)[];
    if (word === undefined || readDate(parts.text).length > 0) return { ...parts, weekday };
    if (/^(day|tag|jour|d[ií]a|giorno|dag|d)$/i.test(word)) return { ...parts, weekday, isCount: true };
    const name = extra === undefined ? monthNamed(word) : undefined;
    return name && { ...parts, weekday, month: name.month };
  });
  // A corner cell such as "Ward 7" can have the shape of the days.
  const days = labels.slice(labels[0] ? 0 : 1);
  return days.includes(undefined) ? [] : (days as Label[]);
}

/** The labels of a row that names weekdays alone, in any language. */
export function weekdayLabels(cells: readonly Cell[], fewest: number): Label[] {
  const words = cells.flatMap((cell, column) => {
    const text = labelText(cell);
    return column > 0 && /^[\p{L}\p{M}-]{1,14}\.?$/u.test(text)
      ? [{ column, text, numbers: [], weekday: text }]
      : [];
  });
  // Headings such as Grade may come before them, and such as Hours after them.
  for (let dropped = 0; dropped <= 8 && words.length - dropped >= fewest; dropped++) {
    for (let before = 0; before <= Math.min(4, dropped); before++) {
      const labels = words.slice(before, words.length - dropped + before);
      if (weekdaysOf(labels.map(({ text }) => text))) return labels;
    }
  }
  return [];
}
