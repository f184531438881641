import { foldName } from '@rotaguard/scenario';
import { type Sheet, textOf } from '../table.js';
import type { Grid } from './grid.js';
import { absenceNamed, timesIn } from './vocabulary.js';

/** What a sheet says that a code means. */
export interface Entry {
  readonly code: string;
  readonly meaning: string;
  readonly sheet: Sheet;
  readonly row: number;
}

const MOST_ROWS = 300;

/**
 * The keys in some sheets, by folded code: texts such as "E = Early, N = Night", or a code with its meaning beside it.
 *
 * @param peopleRows The rows of `grid` whose days are no key.
 * @param isUsed Whether the grid has a folded code. One that it lacks counts only if it means a day without work.
 */
export function legendOf(
  grid: Grid,
  peopleRows: ReadonlySet<number>,
  others: readonly Sheet[],
  isUsed: (code: string) => boolean,
): Map<string, Entry> {
  const legend = new Map<string, Entry>();
  const { columns } = grid.blocks[0];
  const [lastDay, headers] = [
    Math.max(...columns.keys()),
    new Set(grid.blocks.flatMap(({ headerRows }) => headerRows)),
  ];
  for (const sheet of [grid.sheet, ...others]) {
    const isOwn = sheet === grid.sheet;
    sheet.rows.forEach((all, row) => {
      if (isOwn ? headers.has(row) : row > MOST_ROWS) return;
      const cells = (isOwn && peopleRows.has(row) ? all.slice(lastDay + 1) : all)
        .map(textOf)
        .filter((text, index, texts) => text !== '' && text !== '=' && text !== texts[index - 1]);
      function note(code: string, meaning: string): void {
        const isTelling = /\p{L}{3}|[^\p{ASCII}]/u.test(meaning) || timesIn(meaning) !== undefined;
        const counts =
          isUsed(foldName(code)) ||
          (code.length <= 4 &&
            /^\p{Lu}/u.test(code) &&
            code === code.toUpperCase() &&
            absenceNamed(meaning) !== undefined);
        if (isTelling && counts && !legend.has(foldName(code)))
          legend.set(foldName(code), { code, meaning, sheet, row });
      }
      cells.forEach((text, index) => {
        const pairs = [
          ...text
            .slice(0, 2000)
            .matchAll(/(?<=^|[\s,;|(])([^\s,;|=:(]{1,12})\s*(?:=|:\s(?!\S+\s*[=:])|\s[-–]\s(?=\D))\s*/g),
        ];
        pairs.forEach(({ 0: start, 1: code, index: at }, place) =>
          note(code, text.slice(at + start.length, pairs.at(place + 1)?.index).replace(/[\s,;|.]+$/, '')),
        );
        if (pairs.length > 0 || text.length > 12) return;
        // The meaning runs on to the next code, but the first cell may be a shift's name that the grid uses too.
        const next = cells.findIndex(
          (other, place) => place > index + 1 && isUsed(foldName(other)) && !/^[\d.,]+$/.test(other),
        );
        note(text, cells.slice(index + 1, Math.min(index + 6, next < 0 ? Infinity : next)).join(' '));
      });
    });
  }
  return legend;
}

/** The words of a meaning, without its times and hours. */
export function nameIn(meaning: string): string {
  return (timesIn(meaning)?.rest ?? meaning)
    .replace(/[\s,(]+\d+([.,]\d+)?\s*(h|hrs?|hours?)?\b.*$|\s*\(.*$/i, '')
    .replace(/^[\s,:=-]+|[\s,:-]+$|^\d+([.,]\d+)?\s*(h|hrs?|hours?)?$/g, '');
}
