import Papa from 'papaparse';
import { refuse } from './errors.js';
import { decodeText, type Source } from './source.js';
import { type Cell, columnLetters, type Table, tableOf } from './table.js';

const SEPARATORS = [',', ';', '\t', '|'];

/** What a spreadsheet would run as a formula, after any apostrophes that guard it. */
const FORMULA = /^'*[=+\-@\t\r]/;

export function tableFromCsv(source: Source, given = decodeText(source)): Table {
  const declared = /^"?sep=(.)"?.*/i.exec(given);
  const text = declared ? given.slice(declared[0].length) : given;
  const delimiter = declared?.[1] ?? guessSeparator(text);
  const rows: string[][] = [];
  const lines: number[] = [];
  let line = 1;
  // A space before an opening quote would hide it from the parser.
  const tight = text.replace(/"(?:[^"]|"")*"|(?<=^|[,;\t|]) +(?=")/gm, (match) => match.trimStart());
  Papa.parse<string[]>(tight, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      if (errors.length > 0) refuse(source.name, `line ${line}`, 'csv.openQuote');
      rows.push(data.map((cell) => (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell)));
      lines.push(line);
      line += data.join('').split('\n').length;
    },
  });
  return tableOf(
    source,
    rows,
    (row, column) => `line ${lines[row]}${column === undefined ? '' : `, column ${columnLetters(column)}`}`,
  );
}

/** The separator that gives the most cells in rows of one width. Title rows and decimal commas do not sway it. */
function guessSeparator(text: string): string {
  const scores = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text.slice(0, 200_000), { delimiter, newline: '\n', preview: 200 });
    const cellsByWidth = new Map<number, number>();
    for (const { length } of data) cellsByWidth.set(length, (cellsByWidth.get(length) ?? 0) + length - 1);
    return Math.max(...cellsByWidth.values());
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Text that would run as a formula gets an apostrophe in front, which reading takes off again. */
export function writeCsv(rows: readonly (readonly Cell[])[]): Uint8Array {
  const guarded = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell)),
  );
  const text = `${Papa.unparse(guarded, { newline: '\n', quotes: (cell) => typeof cell === 'string' && /[;\t]/.test(cell) })}\n`;
  // Excel takes UTF-8 for a legacy code page unless there is a byte-order mark.
  return new TextEncoder().encode(/\P{ASCII}/u.test(text) ? `\ufeff${text}` : text);
}
