import { readDate } from '@rotaguard/scenario';
import { readTime } from '../grid/vocabulary.js';
import { type Cell, dateOfSerial, textOf } from '../table.js';

/** How one kind of value is typed into a cell, and shown in one. `read` throws a `RangeError` that says what is wrong. */
export interface CellKind {
  read(cell: Cell): unknown;
  write(value: never): Cell;
}

function readNumber(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  const text = textOf(cell).normalize('NFKC').replace('−', '-');
  const [, digits = '', percent] = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*(%)?$/i.exec(text) ?? [];
  if (digits === '') throw new RangeError(`"${text}" is not a number`);
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    throw new RangeError(
      `"${text}" could be ${digits.replace(',', '')} or ${digits.replace(',', '.')}; write the one that you mean`,
    );
  }
  const number = Number(digits.replace(',', '.'));
  return percent ? Number((number / 100).toPrecision(15)) : number;
}

/** Semicolons or line breaks part the items if there are any, and otherwise commas do. */
function readList(cell: Cell): string[] {
  const text = textOf(cell);
  return text
    .split(/[;\n]/.test(text) ? /[;\n]/ : ',')
    .map(textOf)
    .filter(Boolean);
}

function writeList(value: string | number | readonly (string | number)[]): Cell {
  const items = [value].flat();
  if (items.length === 1 && typeof items[0] === 'number') return items[0];
  return items.join('; ') + (items.length === 1 && String(items[0]).includes(',') ? ';' : '');
}

function readNumbers(cell: Cell): number[] {
  if (typeof cell === 'number') return [cell];
  const words = textOf(cell)
    .replace(/\s+%/g, '%')
    .split(/\s*[;\n]\s*|,?\s+/);
  return words
    .flatMap((word) => (/[.%].*,|,.*\./.test(word) ? word.split(',') : word))
    .filter(Boolean)
    .map(readNumber);
}

/** "Night: 4; Late: 6", or "none". */
function readCounts(cell: Cell): Record<string, number> {
  const items = textOf(cell).toLowerCase() === 'none' ? [] : readList(cell);
  return Object.fromEntries(
    items.map((item) => {
      const [, name, count] = /^(.+?)\s*[:=]\s*([^:=]+)$/.exec(item) ?? [];
      if (!name) throw new RangeError(`"${item}" must be a name and a number, such as "Night: 4"`);
      return [name, readNumber(count)];
    }),
  );
}

function writeCounts(counts: Record<string, number>): Cell {
  return writeList(Object.entries(counts).map(([name, count]) => `${name}: ${count}`)) || 'none';
}

function readFlag(cell: Cell): boolean {
  if (/^(y|yes|true|1|x|ja|oui|s[ií]|wahr|vrai)$/i.test(textOf(cell))) return true;
  if (/^(n|no|false|0|nein|non|nee|falsch|faux)$/i.test(textOf(cell))) return false;
  throw new RangeError(`"${textOf(cell)}" must be yes or no`);
}

const writeFlag = (value: boolean): Cell => (value ? 'yes' : 'no');
const readWord = (cell: Cell): string => textOf(cell).toLowerCase().replace(/\s+/g, '-');
const oneOrMany = <T>(items: T[]): T | T[] => (items.length === 1 ? items[0] : items);
const same = (value: Cell): Cell => value;

export const KINDS = {
  text: { read: textOf, write: same },
  word: { read: readWord, write: same },
  number: { read: readNumber, write: same },
  numbers: { read: readNumbers, write: writeList },
  risk: { read: (cell) => oneOrMany(readNumbers(cell)), write: writeList },
  names: { read: readList, write: writeList },
  date: { read: (cell) => dateOfSerial(textOf(cell)), write: same },
  days: {
    read: (cell) =>
      readDate(textOf(cell)).length > 0 && !/^[\d, ]+$/.test(textOf(cell))
        ? [textOf(cell)]
        : readList(cell).map(dateOfSerial),
    write: writeList,
  },
  flag: { read: readFlag, write: writeFlag },
  /** Yes, no, or a number of points. */
  flagOrNumber: {
    read: (cell) => (/\d/.test(textOf(cell)) ? readNumber(cell) : readFlag(cell)),
    write: (value: boolean | number) => (typeof value === 'number' ? value : writeFlag(value)),
  },
  wordOrNumber: {
    read: (cell) => (/\d/.test(textOf(cell)) ? readNumber(cell) : readWord(cell)),
    write: same,
  },
  time: {
    read(cell) {
      if (typeof cell !== 'number' || cell >= 1) return readTime(textOf(cell)) ?? textOf(cell);
      return new Date(Math.round(cell * 1440) * 60_000).toISOString().slice(11, 16);
    },
    write: same,
  },
  /** "E = Early; AL = leave". A code may hold a colon, as a time does. */
  codes: {
    read: (cell) =>
      Object.fromEntries(
        readList(cell).map((item) => {
          const [, code, meaning] = /^(.+?)\s*(?:=|:\s)\s*(.+)$/.exec(item) ?? [];
          if (!code) throw new RangeError(`"${item}" must be a code and its meaning, such as "E = Early"`);
          return [code, meaning];
        }),
      ),
    write: (codes: Record<string, string>) =>
      writeList(Object.entries(codes).map((entry) => entry.join(' = '))),
  },
  counts: { read: readCounts, write: writeCounts },
  incubation: {
    read(cell) {
      if (/^\p{L}/u.test(textOf(cell))) return /[:=]/.test(textOf(cell)) ? readCounts(cell) : textOf(cell);
      return readNumbers(cell);
    },
    write: (value: string | number[] | Record<string, number>): Cell =>
      typeof value === 'string' || Array.isArray(value) ? writeList(value) : writeCounts(value),
  },
} satisfies Record<string, CellKind>;
