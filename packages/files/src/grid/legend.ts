import { foldName } from '@rotaguard/scenario';
import { faultOf, oneLine, refuseErrors, type Sheet, textOf } from '../table.js';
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
      const from = isOwn && peopleRows.has(row) ? lastDay + 1 : 0;
      const cells = all
        .map((cell, column) => ({ text: oneLine(cell).normalize('NFKC'), column }))
        .filter(
          ({ text, column }, index, each) =>
            column >= from && text !== '' && text !== '=' && text !== each[index - 1]?.text,
        );
      const isCode = ({ text }: Part): boolean => isUsed(foldName(text)) && !/^[\d.,]+$/.test(text);
      function note(code: string, meaning: string, parts: readonly Part[] = []): void {
        const isTelling = isWordy(meaning) || timesIn(meaning) !== undefined;
        const isAbsence =
          code.length <= 4 &&
          /^\p{Lu}/u.test(code) &&
          code === code.toUpperCase() &&
          absenceNamed(meaning) !== undefined;
        if (!isTelling || !(isUsed(foldName(code)) || isAbsence) || legend.has(foldName(code))) return;
        refuseErrors(
          sheet,
          row,
          parts.map(({ column }) => column),
        );
        legend.set(foldName(code), { code, meaning, sheet, row });
      }
      cells.forEach(({ text }, index) => {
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
        const next = cells.findIndex((other, place) => place > index + 1 && isCode(other));
        const isOnlyCode =
          !isOwn && cells.length <= 6 && cells.every((other, place) => place === index || !isCode(other));
        const parts = isOnlyCode
          ? cells.toSpliced(index, 1)
          : cells.slice(index + 1, Math.min(index + 6, next < 0 ? Infinity : next));
        note(text, meaningIn(sheet, parts), parts);
      });
    });
  }
  return legend;
}

interface Part {
  readonly text: string;
  readonly column: number;
}

const isWordy = (text: string): boolean => /\p{L}{3}|[^\p{ASCII}]/u.test(text);

/** Of the cells beside a code: the first with words, then the times, then the hours. */
function meaningIn({ rows }: Sheet, parts: readonly Part[]): string {
  const isEnd = ({ column }: Part): number =>
    Number(
      rows
        .slice(0, 10)
        .some((cells) => /^(to|ends?|until|finish|bis|ende|fin)\b/i.test(textOf(cells[column]))),
    );
  const name = parts.find(({ text }) => isWordy(text) && !faultOf(text));
  const figures = parts.filter((part) => part !== name && /^\d/.test(part.text));
  const times = figures
    .filter(({ text }) => /\d[-–:h ]+\d|[ap]m$/i.test(text))
    .sort((a, b) => isEnd(a) - isEnd(b));
  return [...new Set([...(name ? [name] : []), ...times, ...figures])].map(({ text }) => text).join(' ');
}

/** The words of a meaning, without its times and hours. */
export function nameIn(meaning: string): string {
  return (timesIn(meaning)?.rest ?? meaning)
    .replace(/[\s,(]+\d+([.,]\d+)?\s*(h|hrs?|hours?)?\b.*$|\s*\(.*$/i, '')
    .replace(/^[\s,:=-]+|[\s,:-]+$|^\d+([.,]\d+)?\s*(h|hrs?|hours?)?$/g, '');
}
