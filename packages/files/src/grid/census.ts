// What the rows under a sheet's days hold, and how much they have in common.
import { foldName, range } from '@rotaguard/scenario';
import { cellKey, faultOf, isBlank, oneLine, type Sheet } from '../table.js';
import type { Knowledge } from './grid.js';
import type { Part } from './headers.js';
import { isUsualLetter } from './letters.js';
import { timesIn } from './times.js';
import { absenceNamed, isOfWork } from './vocabulary.js';

export interface Row {
  readonly row: number;
  /** Those of its days that hold anything. */
  readonly texts: readonly string[];
  /** The share of them that are numbers. */
  readonly numeric: number;
  /** The share of them that are codes: those that are known, or that another row has too. */
  readonly coded: number;
}

export const isCount = (text: string): boolean =>
  /^[-+!]?\d+([.,]\d+)?(e-?\d+)?%?( ?(of|\/) ?\d+)?$/.test(text) || faultOf(text) !== undefined;

/** Whether a text says by itself that it is a duty, or a day without one. */
export const isTelling = (text: string): boolean =>
  text.length < 60 &&
  (isUsualLetter(text) || absenceNamed(text) !== undefined || timesIn(text) !== undefined || isOfWork(text));

export function cached<Value>(of: (text: string) => Value): (text: string) => Value {
  const values = new Map<string, Value>();
  return (text) => (values.has(text) ? values : values.set(text, of(text))).get(text) as Value;
}

export const columnsOf = ({ labels }: Pick<Part, 'labels'>): number[] =>
  labels.flatMap(({ column, width }) => range(width).map((step) => column + step));

export class Census {
  /** For each part, its rows that hold anything. */
  readonly rows: readonly (readonly Row[])[];
  /** Whether the duties themselves are numbers, such as hours. */
  readonly areNumbersCodes: boolean;
  private readonly rowsWith = new Map<string, number>();

  constructor(sheet: Sheet, parts: readonly Part[], known?: Knowledge) {
    const { marks } = sheet;
    const [plain, fold, isNumber] = [cached(oneLine), cached(foldName), cached(isCount)];
    const all = parts.map((part) => {
      const columns = columnsOf(part);
      return part.body
        .filter((row) => !isBlank(sheet.rows[row]))
        .map((row) => {
          // A title that is merged across the days is none of theirs, and nor is what is merged from above.
          const isOwn = (column: number): boolean => {
            const area = marks?.merged.size ? marks.merged.get(cellKey(row, column)) : undefined;
            return !area || (area.top === row && area.left >= columns[0]);
          };
          const cells = sheet.rows[row];
          const own = columns.filter((column) => (cells[column] ?? '') !== '' && isOwn(column));
          const texts = own.map((column) => plain(String(cells[column]))).filter(Boolean);
          const isWorkedOut =
            own.length > 0 && own.every((column) => marks?.formulas.has(cellKey(row, column)));
          for (const text of new Set([...new Set(texts)].map(fold)))
            this.rowsWith.set(text, (this.rowsWith.get(text) ?? 0) + 1);
          return { row, texts, isWorkedOut, numeric: shareOf(texts, isNumber) };
        });
    });
    const typed = all
      .flat()
      .filter(({ texts, isWorkedOut, numeric }) => texts.length > 1 && !(isWorkedOut && numeric > 0.5));
    this.areNumbersCodes = known
      ? typed.some(({ texts }) => texts.some((text) => isNumber(text) && known.isCode(text) && text !== '0'))
      : typed.length > 0 && shareOf(typed, ({ numeric }) => numeric < 0.5) < 0.2;
    const isCode = cached((text) =>
      isNumber(text) && !this.areNumbersCodes
        ? false
        : (known?.isCode(text) ?? false) || this.timesUsed(text) > 1 || isTelling(text),
    );
    this.rows = all.map((rows) =>
      rows.map(({ isWorkedOut, ...row }) => ({
        ...row,
        coded: isWorkedOut && row.numeric > 0.5 ? 0 : shareOf(row.texts, isCode),
      })),
    );
  }

  /** The rows that have a text under some day. */
  timesUsed(text: string): number {
    return this.rowsWith.get(foldName(text)) ?? 0;
  }
}

export function shareOf<Item>(items: readonly Item[], test: (item: Item) => unknown): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

export const medianOf = (numbers: readonly number[]): number =>
  numbers.toSorted((a, b) => a - b).at(numbers.length >> 1) ?? 0;
