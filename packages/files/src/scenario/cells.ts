import { readDate } from '@rotaguard/scenario';
import { FILE_WORDS, type Remark } from '../catalogue/index.js';
import { readTime } from '../grid/times.js';
import { type Cell, dateOfSerial, textOf } from '../table.js';

/** How one kind of value is typed into a cell, and shown in one. `read` throws a `RangeError` that says what is wrong. */
export interface CellKind {
  /** @param entry What has been read of the same row. */
  read(cell: Cell, entry?: Record<string, unknown>): unknown;
  write(value: never): Cell;
  /** Set if the value is a number or holds numbers. It reads one of them. */
  readonly readNumber?: (cell: Cell, entry?: Record<string, unknown>) => number;
}

/** A cell does not hold its kind of value. */
export class CellError extends RangeError {
  readonly remark: Remark;

  constructor(...remark: Remark) {
    super(FILE_WORDS.notice(...remark).message);
    this.remark = remark;
  }
}

function readNumber(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  const text = textOf(cell).normalize('NFKC').replace('−', '-');
  const [, digits = '', percent] = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*(%)?$/i.exec(text) ?? [];
  if (digits === '') throw new CellError('cell.notANumber', { given: text });
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits))
    throw new CellError('cell.ambiguous', {
      given: text,
      readings: ['', '.'].map((mark) => digits.replace(',', mark)),
    });
  const number = Number(digits.replace(',', '.'));
  return percent ? Number((number / 100).toPrecision(15)) : number;
}

/** "7.5", "7.5h", "7,5 hours" or "7h30". A clock's "13:30" is refused, since a cell that shows 37:30 also reads so. */
function readHours(cell: Cell): number {
  const text = textOf(cell).normalize('NFKC');
  const [, hours, minutes] = /^(\d+)\s*h\s*([0-5]\d)\s*(?:m|min)?$/i.exec(text) ?? [];
  if (minutes) return Number(hours) + Number(minutes) / 60;
  return readNumber(text.replace(/(?<=\d)\s*(h|hrs?|hours?|std|stunden|heures?|horas?|ore|uur)\.?$/i, ''));
}

/** A limit's least or most, which may be in hours only if the limit counts them. */
function readAmount(cell: Cell, entry?: Record<string, unknown>): number {
  return entry?.count === 'hours' ? readHours(cell) : readNumber(cell);
}

/** An item is put in quotes, as in CSV, if it holds a semicolon or starts with a quote. Any other quotes are its own. */
const NEEDS_QUOTES = /;|^"/;
const ITEM = /[ \t]*"(?=""|[^"]*(?:""[^"]*)*;)((?:[^"]|"")*)"[ \t]*(?=[;\n]|$)|[^;\n]+/g;

/** Semicolons or line breaks part the items if there are any, and otherwise commas do. */
function readList(cell: Cell): string[] {
  const text = textOf(cell);
  const items = /[;\n]|^"""/.test(text)
    ? Array.from(text.matchAll(ITEM), (match) => match.at(1)?.replaceAll('""', '"') ?? match[0])
    : text.split(',');
  return items.map(textOf).filter(Boolean);
}

function writeList(value: string | number | readonly (string | number)[]): Cell {
  const items = [value].flat();
  if (items.length === 1 && typeof items[0] === 'number') return items[0];
  const texts = items
    .map(String)
    .map((item) => (NEEDS_QUOTES.test(item) ? `"${item.replaceAll('"', '""')}"` : item));
  return texts.join('; ') + (texts.length === 1 && texts[0].includes(',') ? ';' : '');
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
      if (!name) throw new CellError('cell.notACount', { given: item });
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
  throw new CellError('cell.notAFlag', { given: textOf(cell) });
}

const writeFlag = (value: boolean): Cell => (value ? 'yes' : 'no');
const readWord = (cell: Cell): string => textOf(cell).toLowerCase().replace(/\s+/g, '-');
/** "Missed wishes" is missedWishes. */
const readKey = (cell: Cell): string =>
  textOf(cell)
    .replace(/^\P{Ll}+$|^./u, (capitals) => capitals.toLowerCase())
    .replace(/[\s_-]+(.)/g, (_, letter: string) => letter.toUpperCase());
/** A currency's sign says nothing, since a ward has one currency. */
const readMoney = (cell: Cell): number =>
  readNumber(typeof cell === 'number' ? cell : textOf(cell).replace(/^\p{Sc}\s*|\s*\p{Sc}$/u, ''));
/** The balances that have a column each. */
const OWN_COLUMNS = ['hours', 'nights', 'weekends'];
const oneOrMany = <T>(items: T[]): T | T[] => (items.length === 1 ? items[0] : items);
const same = (value: Cell): Cell => value;

export const KINDS = {
  text: { read: textOf, write: same },
  word: { read: readWord, write: same },
  key: { read: readKey, write: same },
  keys: { read: (cell) => readList(cell).map(readKey), write: writeList },
  money: { read: readMoney, write: same, readNumber: readMoney },
  number: { read: readNumber, write: same, readNumber },
  hours: { read: readHours, write: same, readNumber: readHours },
  amount: { read: readAmount, write: same, readNumber: readAmount },
  numbers: { read: readNumbers, write: writeList, readNumber },
  oneOrMoreNumbers: { read: (cell) => oneOrMany(readNumbers(cell)), write: writeList, readNumber },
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
    readNumber,
  },
  wordOrNumber: {
    read: (cell) => (/\d/.test(textOf(cell)) ? readNumber(cell) : readWord(cell)),
    write: same,
    readNumber,
  },
  /** A word, a number of days, or hours such as 168h. */
  window: {
    read(cell) {
      if (!/\d/.test(textOf(cell))) return readWord(cell);
      return /\d\s*h/i.test(textOf(cell)) ? `${readHours(cell)}h` : readNumber(cell);
    },
    write: same,
    readNumber,
  },
  wordOrHours: {
    read: (cell) => (/\d/.test(textOf(cell)) ? readHours(cell) : readWord(cell)),
    write: same,
    readNumber: readHours,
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
          const [, code, meaning] =
            /^(.+?) = (.+)$/.exec(item)?.map(textOf) ?? /^(.+?)\s*(?:=|:\s)\s*(.+)$/.exec(item) ?? [];
          if (!code) throw new CellError('cell.notACode', { given: item });
          return [code, meaning];
        }),
      ),
    write: (codes: Record<string, string>) =>
      writeList(Object.entries(codes).map((entry) => entry.join(' = '))),
  },
  counts: { read: readCounts, write: writeCounts, readNumber },
  otherBalances: {
    read: readCounts,
    write: (carried: Record<string, number>) =>
      writeList(
        Object.entries(carried).flatMap(([name, count]) =>
          OWN_COLUMNS.includes(name) ? [] : `${name}: ${count}`,
        ),
      ),
    readNumber,
  },
  incubation: {
    read(cell) {
      if (/^\p{L}/u.test(textOf(cell))) return /[:=]/.test(textOf(cell)) ? readCounts(cell) : textOf(cell);
      return readNumbers(cell);
    },
    write: (value: string | number[] | Record<string, number>): Cell =>
      typeof value === 'string' || Array.isArray(value) ? writeList(value) : writeCounts(value),
    readNumber,
  },
} satisfies Record<string, CellKind>;
