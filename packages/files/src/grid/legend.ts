// Finds a sheet's key, which says what its codes mean.
import { foldName } from '@rotaguard/scenario';
import { type Area, cellKey, faultOf, oneLine, type Sheet } from '../table.js';
import { type Grid, isRead } from './grid.js';
import { cellsNamed } from './layout.js';
import { readTime, timesIn } from './times.js';
import { isSameTab } from './unread.js';
import { absenceNamed } from './vocabulary.js';

/** What a sheet says that a code means. */
export interface Explained {
  readonly code: string;
  readonly meaning: string;
  readonly sheet: Sheet;
  readonly area: Area;
  /** Set if the workbook has another key that says otherwise. */
  readonly isDisputed?: boolean;
}

export type Legend = ReadonlyMap<string, Explained>;

interface Part {
  readonly text: string;
  readonly column: number;
}

const [MOST_ROWS, MOST_TIMES_IN_A_KEY] = [300, 3];
const UNIT =
  '(?:h|hrs?|hours?|std|stunden?|heures?|horas?|ore|uur|uren|godz|timer|timmar|ч|時間|小时|시간)\\.?';
const AFTER_THE_NAME = new RegExp(`(^|[\\s,(]+)\\d+([.,]\\d+)?\\s*${UNIT}(?!\\p{L}).*$|\\s*\\(.*$`, 'iu');
const HOURS = new RegExp(
  `(?:^|[\\s,(])(\\d\\d?(?:[.,]\\d+)?)\\s*(${UNIT})?(?: (?:paid|net|netto))?\\)?$`,
  'iu',
);
const PAIR =
  /(?<=^|[\s,;|(·、])([^\s,;|=:(·、→]{1,12})\s*(?:[=→]|:(?:\s|(?=\D))(?!\S+\s*[=:]\D)|\s[-–—]\s(?=\D))\s*/g;

/** Whether a cell of the file is one of a grid's days, names or headers. */
function occupies({ sheet, blocks }: Grid): (row: number, column: number) => boolean {
  const spans = new Map<number, [number, number]>();
  for (const { headerRows, lines, columns, nameColumns } of blocks) {
    const all = [...columns.keys(), ...nameColumns];
    for (const row of [...headerRows, ...lines.filter(isRead).map((line) => line.row)]) {
      const [from, to] = spans.get(row) ?? [Infinity, 0];
      spans.set(row, [Math.min(from, ...all), Math.max(to, ...all)]);
    }
  }
  return (row, column) => {
    const [line, place] = sheet.isTurned ? [column, row] : [row, column];
    const span = spans.get(line);
    return span !== undefined && place <= span[1];
  };
}

/**
 * The keys in some sheets, by folded code: texts such as "E = Early, N = Night", or a code with its meaning beside it.
 *
 * @param sheets As the file has them. The grid's own comes first.
 * @param isUsed Whether the grid has a folded code. One that it lacks counts only if it has times or means a day without work.
 * @param where The only cells to look in, as a layout names them.
 */
export function legendOf(
  grid: Grid,
  sheets: readonly Sheet[],
  isUsed: (code: string) => boolean,
  where?: string,
): Legend {
  const legend = new Map<string, Explained>();
  if (where === 'none') return legend;
  const [given, isOfGrid] = [cellsNamed(where), occupies(grid)];
  const isOwn = (sheet: Sheet): boolean => isSameTab(sheet, grid.sheet);
  const named = sheets.filter((sheet) =>
    given?.tab === undefined ? isOwn(sheet) : foldName(sheet.name) === foldName(given.tab),
  );
  // "LD - Ann Lee" beside a roster says who covers, and not what the code means.
  const people = new Set(
    grid.cells === 'duties'
      ? grid.blocks.flatMap(({ lines }) => lines.filter(isRead).map(({ name }) => foldName(name)))
      : [],
  );
  const isCode = ({ text }: Part): boolean => isUsed(foldName(text)) && !/^[\d.,]+$/.test(text);

  for (const sheet of given ? named : sheets.toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)))) {
    const isOpen = (row: number, column: number): boolean =>
      given
        ? row >= given.top && row <= given.bottom && column >= given.left && column <= given.right
        : !(isOwn(sheet) && isOfGrid(row, column));
    // A key has each code once. Cells that have one again and again are a roster of some kind.
    const counts = new Map<string, number>();
    sheet.rows.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        if (
          cell === '' ||
          String(cell).length > 60 ||
          !isOpen(row, column) ||
          (cell === cells[column - 1] && sheet.marks?.merged.has(cellKey(row, column)))
        )
          return;
        const code = foldName(oneLine(cell).split(/ ?- /)[0]);
        counts.set(code, (counts.get(code) ?? 0) + 1);
      }),
    );
    const isRepeated = (code: string): boolean =>
      !given && (counts.get(foldName(code)) ?? 0) > MOST_TIMES_IN_A_KEY;
    sheet.rows.forEach((all, row) => {
      if (!isOwn(sheet) && !given && row > MOST_ROWS) return;
      const cells = all
        .flatMap((cell, column) =>
          cell === '' || !isOpen(row, column)
            ? []
            : {
                text: oneLine(
                  String(cell)
                    .replace(/\n/g, '; ')
                    .replace(/[“「]([^”」]+)[”」](表示|は)/g, ' $1='),
                ).normalize('NFKC'),
                column,
              },
        )
        .filter(
          ({ text }, index, each) =>
            !/^[=:–-]?$/.test(text) && !faultOf(text) && text !== each[index - 1]?.text,
        );
      function note(code: string, meaning: string, parts: readonly Part[]): void {
        const [hasTimes, isShort] = [
          timesIn(meaning) !== undefined,
          code.length <= 4 && /^\p{Lu}/u.test(code) && code === code.toUpperCase(),
        ];
        const isWanted =
          isUsed(foldName(code)) ||
          (isShort && (absenceNamed(nameIn(meaning)) !== undefined || (given !== undefined && hasTimes)));
        if (
          !(isWordy(meaning) || hasTimes) ||
          !isWanted ||
          people.has(foldName(meaning)) ||
          (isRepeated(code) && !parts[0].text.includes('='))
        )
          return;
        const earlier = legend.get(foldName(code));
        const [kind, earlierKind] = [meaning, earlier?.meaning ?? ''].map((each) =>
          absenceNamed(nameIn(each) || each),
        );
        if (earlier && kind !== earlierKind && (kind ?? hasTimes))
          legend.set(foldName(code), { ...earlier, isDisputed: true });
        if (earlier) return;
        const columns = parts.map(({ column }) => column);
        legend.set(foldName(code), {
          code,
          meaning,
          sheet,
          area: { top: row, bottom: row, left: Math.min(...columns), right: Math.max(...columns) },
        });
      }
      cells.forEach((cell, index) => {
        const text = withSigns(cell.text, isUsed);
        const pairs = [...text.slice(0, 2000).matchAll(PAIR)].filter(
          ({ 0: start, 1: code }) =>
            !/\d:$/.test(start) && (code === code.toUpperCase() || !/[-–]\s*$/.test(start)),
        );
        pairs.forEach(({ 0: start, 1: code, index: at }, place) =>
          note(code, text.slice(at + start.length, pairs.at(place + 1)?.index).replace(/[\s,;|.·、]+$/, ''), [
            cell,
          ]),
        );
        if (pairs.length > 0) return;
        const times = timesIn(text);
        const [first] = times?.rest.split(' ') ?? [];
        if (times && !isCode(cell) && times.rest !== '')
          if (isUsed(foldName(times.rest)) || text.startsWith(`${first} `))
            note(
              isUsed(foldName(times.rest)) ? times.rest : first,
              isUsed(foldName(times.rest)) ? text : text.slice(first.length + 1),
              [cell],
            );
        if (text.length > 24 || (/^[\d.,]+$/.test(text) && index > 0)) return;
        // The meaning runs on to the next code. A table of codes has no meanings.
        const next = cells.findIndex(
          (other, place) =>
            place > index &&
            isCode(other) &&
            !(
              place === index + 1 &&
              other.text.length > 3 * text.length &&
              (index === 0 || !isCode(cells[index - 1]))
            ),
        );
        const isOnlyCode =
          !isOwn(sheet) &&
          cells.length <= 6 &&
          isCode(cell) &&
          cells.every((other) => other === cell || !isCode(other));
        const parts = isOnlyCode
          ? cells.toSpliced(index, 1)
          : cells.slice(index + 1, Math.min(index + 6, next < 0 ? Infinity : next));
        const below =
          sheet.rows
            .slice(row + 1, row + 7)
            .map((each) => oneLine(each[cell.column]))
            .find(Boolean) ?? '';
        const isOverFormulas = [1, 2].some((step) =>
          sheet.marks?.formulas.has(cellKey(row + step, cell.column)),
        );
        const isOverCounts = (/^[\d.,]+$/.test(below) || isOverFormulas) && !/^\d/.test(text);
        const isFar =
          !isOnlyCode &&
          parts.length > 0 &&
          parts[0].column > (sheet.marks?.merged.get(cellKey(row, cell.column))?.right ?? cell.column) + 3;
        if (
          parts.length > 0 &&
          !isOverCounts &&
          !isFar &&
          cells.filter(({ text: each }) => /^[\d.,]+$/.test(each)).length <= 6
        )
          note(text, meaningIn(sheet, row, parts), [cell, ...parts]);
      });
    });
  }
  return legend;
}

/** A list such as "A/L annual leave, SD study day" gets a sign after each code. */
function withSigns(text: string, isUsed: (code: string) => boolean): string {
  const start = /(?<=^|[,;:] )(\p{Lu}[\p{Lu}\d/]{0,3}) (?=\p{L}{3})/gu;
  const used = [...text.matchAll(start)].filter(([, code]) => isUsed(foldName(code)));
  return used.length > 1 && !text.includes('=') ? text.replace(start, '$1=') : text;
}

const isWordy = (text: string): boolean => /\p{L}{3}|\p{Lo}/u.test(text);

/** Of the cells beside a code: the first with words, then the times, then the hours. */
function meaningIn({ rows }: Sheet, row: number, parts: readonly Part[]): string {
  const isHeaded = ({ column }: Part, pattern: RegExp): boolean =>
    rows.slice(Math.max(0, row - 40), row).some((cells) => pattern.test(oneLine(cells[column])));
  const name =
    parts.find(({ text }) => isWordy(text) && !/^\d|^(yes|true|false)$/i.test(text)) ??
    parts.find(({ text }) => timesIn(text));
  const figures = parts.filter(
    (part) => part !== name && /^\d/.test(part.text) && !/\p{L}{4}/u.test(part.text.replace(/hours/i, '')),
  );
  const start = figures.find((part) =>
    isHeaded(part, /^(from|start|begin|von|de\b|debut|début|desde|inicio|inizio|van\b|od\b|開始)/i),
  );
  const end = figures.find((part) =>
    isHeaded(part, /^(to\b|end|until|finish|bis\b|fin\b|hasta|fine\b|tot\b|do\b|終了)/i),
  );
  const clocks = figures.filter(({ text }) => readTime(text) && /\d[:h]\d|[ap]m$/i.test(text));
  // Two whole numbers after a name are its hours of the day, if no heading says otherwise.
  const bare =
    name &&
    figures.length === 2 &&
    figures.every(({ text }) => /^\d\d?$/.test(text)) &&
    !figures.some((part) => isHeaded(part, /\p{L}/u))
      ? figures
      : [];
  const [from, to] = (start && end ? [start, end] : clocks.length > 1 ? clocks : bare) as (
    Part | undefined
  )[];
  const times =
    from && to
      ? [from, to].map(({ text }) => readTime(text) ?? text).join('-')
      : figures.find(({ text }) => timesIn(text))?.text;
  const rest = figures.filter((part) => part !== from && part !== to && part.text !== times);
  const paid =
    rest.find((part) => isHeaded(part, /paid|net|bezahlt/i) && !isHeaded(part, /unpaid|break|pause/i)) ??
    rest.find((part) => !isHeaded(part, /break|pause|staff|need|requir|min|max|count/i));
  return [
    name?.text,
    times,
    paid &&
    /^\d\d?([.,]\d+)?\s*\p{L}*$/u.test(paid.text) &&
    (times !== undefined || isHeaded(paid, /hour|hrs|st(un)?d|heure|hora/i) || /\p{L}/u.test(paid.text))
      ? `${paid.text.replace(/\s*\p{L}+$/u, '')}h`
      : undefined,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The words of a meaning, without its times and hours. */
export function nameIn(meaning: string): string {
  return (timesIn(meaning)?.rest ?? meaning)
    .replace(AFTER_THE_NAME, '')
    .replace(/^[\s,:=-]+|[\s,:-]+$|^\d+([.,]\d+)?$/g, '');
}

/** The paid hours that a meaning states. */
export function hoursIn(meaning: string): number | undefined {
  const times = timesIn(meaning);
  const [, figure, unit] = (HOURS.exec(times?.rest ?? meaning) ?? []) as (string | undefined)[];
  const hours = Number(figure?.replace(',', '.'));
  // A small number after the times is more likely a break, or a count.
  return (unit ?? (times && hours >= 4)) && hours <= 24 ? hours : undefined;
}
