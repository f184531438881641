// What the user, or an earlier reading, says of how a ward's sheet is laid out.
import { foldName } from '@rotaguard/scenario';
import type { Source } from '../source.js';
import { type Area, columnLetters, columnOfLetters } from '../table.js';

export const MEANINGS = ['shift', 'leave', 'unpaid leave', 'sick', 'off'] as const;
/** A line is a person or a post, a further line of the one before it, the heading of a section, or is not read. */
export const ROLES = ['read', 'more', 'heading', 'skip'] as const;
export type Role = (typeof ROLES)[number];

/** The code of an empty cell from Monday to Friday, which on some rotas is an ordinary day of work. */
export const EMPTY_WEEKDAY = '(empty weekday)';

/** A contract is for at most twice full time. */
export const MOST_WEEKLY_HOURS = 80;

/** What a code means. Whatever this leaves out stays as the sheet has it. */
export interface Answer {
  readonly meaning?: (typeof MEANINGS)[number];
  readonly name?: string;
  /** Such as "07:30". */
  readonly start?: string;
  readonly end?: string;
  /** Those that are paid. */
  readonly hours?: number;
  /** Set for a study day or the like, which no plan hands out. */
  readonly booked?: boolean;
  /** Set for on-call that is held from home. */
  readonly onCall?: boolean;
  /** Another code that means the same. */
  readonly as?: string;
}

export interface PersonAnswer {
  /** Two who are given one name are one person. */
  readonly name?: string;
  /** Those of their contract, a week. */
  readonly hours?: number;
  readonly skip?: boolean;
}

/** What it leaves out is found. Cells are named as in the file, whichever way the days run. */
export interface Layout {
  readonly tab?: string | readonly string[];
  /** The date of the first day's cell. */
  readonly start?: string;
  readonly days?: 'across' | 'down';
  /** A range holds just the dates. A single cell is one of them. */
  readonly dates?: string;
  /** The same for the people's names, or for the posts if the cells hold names. */
  readonly names?: string;
  readonly cells?: 'duties' | 'names';
  /** By a line's own name, or by its place, such as "row 12" or "column W". */
  readonly lines?: Readonly<Record<string, Role>>;
  /** Such as "X5:Y8", "Key!A1:E6" or "none". */
  readonly key?: string;
  /** A text is worded as in a key, such as "Early 07:00-15:00". */
  readonly codes?: Readonly<Record<string, Answer | string>>;
  /** By the name that the sheet has. */
  readonly people?: Readonly<Record<string, PersonAnswer>>;
}

export interface SheetSource extends Source {
  readonly layout?: Layout;
}

const CELLS = /^(?:(.+)!)?\$?([a-z]{1,3})\$?([1-9]\d{0,6})(?:\s*:\s*\$?([a-z]{1,3})\$?([1-9]\d{0,6}))?$/i;

/** The cells that a text such as "C5", "C5:AD5" or "Key!A1:E6" names. */
export function cellsNamed(text: string | undefined): (Area & { readonly tab?: string }) | undefined {
  const match = CELLS.exec(text?.trim() ?? '');
  if (!match) return undefined;
  const [, tab, from, first, to = from, last = first] = match as (string | undefined)[];
  const [top, bottom] = [first, last].map((row) => Number(row) - 1).sort((a, b) => a - b);
  const [left, right] = [from, to].map((letters) => columnOfLetters(letters ?? '')).sort((a, b) => a - b);
  return { tab: tab?.replace(/^'(.*)'$/, '$1'), top, left, bottom, right };
}

export function nameOfCells({ top, left, bottom, right }: Area): string {
  const [first, last] = [columnLetters(left) + String(top + 1), columnLetters(right) + String(bottom + 1)];
  return first === last ? first : `${first}:${last}`;
}

/** Looks up the entries of one of a layout's lists, whatever their capitals. */
export function lookUp<Value>(
  entries: Readonly<Record<string, Value>> = {},
): (key: string) => Value | undefined {
  const values = new Map(Object.entries(entries).map(([key, value]) => [foldName(key), value]));
  return (key) => (values.size > 0 ? values.get(foldName(key)) : undefined);
}
