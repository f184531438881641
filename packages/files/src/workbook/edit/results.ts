import { type Area, cellKey } from '../../table.js';
import { cellArea, isOneCell, LAST } from '../areas.js';
import type { OpenSheet } from './open-sheet.js';
import { arrayOf } from './cells.js';
import type { Contents } from './contents.js';
import { namesIn } from './names.js';
import { areaOfReference, BROKEN, isSame, rewrite } from './references.js';

const WHOLE: Area = { top: 0, left: 0, bottom: LAST.row, right: LAST.column };

/** The cells that a formula reads. */
interface Input {
  readonly sheet: OpenSheet;
  readonly area: Area;
  /** Set if nothing tells the formula when rows or columns come or go there, as with a name. */
  readonly isRemote: boolean;
}

/** The cells of a sheet that have other values than they had, as the columns in each row. */
class Changes {
  private readonly rows = new Map<number, Set<number>>();

  add({ top, left, bottom, right }: Area): void {
    for (let row = top; row <= bottom; row++) {
      const columns = this.rows.get(row) ?? new Set();
      for (let column = left; column <= right; column++) columns.add(column);
      this.rows.set(row, columns);
    }
  }

  touch({ top, left, bottom, right }: Area): boolean {
    const touches = (columns: Set<number> | undefined): boolean => {
      if (!columns || left === right) return columns?.has(left) ?? false;
      for (const column of columns) if (column >= left && column <= right) return true;
      return false;
    };
    if (top === bottom) return touches(this.rows.get(top));
    for (const [row, columns] of this.rows) if (row >= top && row <= bottom && touches(columns)) return true;
    return false;
  }
}

/**
 * Takes the results off all formulas that a change can reach, through any others. The rest keep theirs, so that a
 * program that does not calculate can still read them. So do those whose result was written.
 */
export function forgetStaleResults(book: Contents): void {
  const changes = new Map(book.sheets.map((sheet) => [sheet, new Changes()]));
  const stale = new Map(book.sheets.map((sheet) => [sheet, new Set<string>()]));
  const inputsOf = inputFinder(book);
  let waiting: { sheet: OpenSheet; area: Area; inputs: Input[] | undefined }[] = [];
  for (const sheet of book.sheets)
    sheet.forEachCell((cell, row, column) => {
      const { formula, state } = cell;
      if (state) changes.get(sheet)?.add(cellArea(row, column));
      if (!formula || state === 'written') return;
      const area = arrayOf(cell) ?? cellArea(row, column);
      waiting.push({ sheet, area, inputs: state === 'stale' ? undefined : inputsOf(formula.text, sheet) });
    });

  const isReached = ({ sheet, area, isRemote }: Input): boolean =>
    (isRemote && sheet.isResized && !isOneCell(area)) || (changes.get(sheet)?.touch(area) ?? false);
  for (let count = Infinity; waiting.length < count; waiting.reverse()) {
    count = waiting.length;
    waiting = waiting.filter(({ sheet, area, inputs }) => {
      if (inputs && !inputs.some(isReached)) return true;
      changes.get(sheet)?.add(area);
      stale.get(sheet)?.add(cellKey(area.top, area.left));
      return false;
    });
  }
  for (const [sheet, keys] of stale)
    if (keys.size > 0) sheet.forgetResults((row, column) => keys.has(cellKey(row, column)));
}

/** Gives a function that finds what a formula reads. It finds nothing for one whose result cannot be trusted at all. */
function inputFinder({ parts, sheets }: Contents): (formula: string, home: OpenSheet) => Input[] | undefined {
  const tabs = parts.tabs();
  const names = new Map(
    namesIn(parts).map(({ name, scope, formula }) => [
      `${scope === undefined ? '' : tabs.at(scope)?.name}!${name}`.toLowerCase(),
      formula,
    ]),
  );
  const tables = new Map(
    sheets.flatMap((sheet) =>
      sheet.tables.map(({ name, area }) => [name.toLowerCase(), { sheet, area, isRemote: true }] as const),
    ),
  );
  const sheetsNamed = (name: string): OpenSheet[] => {
    const ends = name.split(':').map((end) => sheets.findIndex((sheet) => isSame(sheet.name, end)));
    return ends.includes(-1) ? [] : sheets.slice(Math.min(...ends), Math.max(...ends) + 1);
  };

  return (formula, home) => {
    const inputs: Input[] = [];
    const texts = new Set([formula]);
    for (const text of texts) {
      const isName = text !== formula;
      if (isName && text.includes(BROKEN) && sheets.some((sheet) => sheet.isResized)) return undefined;
      if (home.isCopy && /\b(CELL|SHEETS?)\(/i.test(text)) return undefined;
      if (/\bINDIRECT\(/i.test(text))
        for (const sheet of text.includes('!') ? sheets : [home])
          inputs.push({ sheet, area: WHOLE, isRemote: true });
      const [roams, counts] = [/\bOFFSET\(/i.test(text), /\b(ROW|COLUMN|ADDRESS|CELL)\(/i.test(text)];
      if (counts && home.isResized) return undefined;
      rewrite(text, {
        reference(reference) {
          const isLoose =
            roams || (isName && [...reference.row, ...reference.column].some(({ isFixed }) => !isFixed));
          const own = reference.sheet === undefined ? [home] : sheetsNamed(reference.sheet);
          for (const sheet of own) {
            const isAnywhere = isLoose || (sheet.isResized && (counts || own.length > 1));
            inputs.push({
              sheet,
              area: isAnywhere ? WHOLE : areaOfReference(reference),
              isRemote: isName || isAnywhere,
            });
          }
          return reference;
        },
        name(name, sheet = home.name) {
          const key = name.toLowerCase();
          const [table, meaning] = [
            tables.get(key),
            names.get(`${sheet.toLowerCase()}!${key}`) ?? names.get(`!${key}`),
          ];
          if (table) inputs.push(table);
          if (meaning !== undefined) texts.add(meaning);
          return name;
        },
      });
    }
    return inputs;
  };
}
