import { UnsupportedError } from '../errors.js';
import type { Model } from '../model.js';
import { type Portable, portable } from './portable.js';

export interface MpsOptions {
  /** The fixed format cuts names to 8 characters, and rounds numbers to 12. The default is `free`. */
  readonly format?: 'free' | 'fixed';
}

/**
 * Writes a model in MPS format. Names are made plain and distinct; the order of rows and columns is kept.
 * A maximum needs the OBJSENSE section, which GLPK does not read: give GLPK an LP file for that.
 */
export function writeMps(given: Model, { format = 'free' }: MpsOptions = {}): string {
  const model = portable(given, format === 'fixed' ? 8 : 200);
  const number = format === 'fixed' ? shortNumber : String;
  const line = (type: string, first: string, second = '', value: number | string = ''): string =>
    ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${typeof value === 'number' ? number(value) : value}`.trimEnd();
  const rows = rowsOf(model);
  return [
    `NAME          ${model.name}`,
    ...(model.sense === 'maximize' ? ['OBJSENSE', '    MAX'] : []),
    'ROWS',
    line('N', model.objectiveName),
    ...rows.map(({ type, name }) => line(type, name)),
    'COLUMNS',
    ...columnLines(model, line),
    'RHS',
    ...rows.flatMap(({ name, rhs }) => (rhs ? [line('', 'RHS', name, rhs)] : [])),
    ...(rows.some(({ range }) => range) ? ['RANGES'] : []),
    ...rows.flatMap(({ name, range }) => (range ? [line('', 'RANGE', name, range)] : [])),
    'BOUNDS',
    ...boundLines(model, line),
    'ENDATA\n',
  ].join('\n');
}

type Line = (type: string, first: string, second?: string, value?: number | string) => string;

function rowsOf({
  rows,
  rowNames,
}: Portable): { name: string; type: string; rhs?: number; range?: number }[] {
  return rowNames.map((name, row) => {
    const [lower, upper] = [rows.lower[row], rows.upper[row]];
    if (lower > upper)
      throw new UnsupportedError('numbers', `MPS cannot hold row "${name}", whose bounds are crossed`);
    if (lower === -Infinity)
      return upper === Infinity ? { name, type: 'N' } : { name, type: 'L', rhs: upper };
    if (lower === upper || upper === Infinity) return { name, type: lower === upper ? 'E' : 'G', rhs: lower };
    // The smaller side is written as it is, since adding the range to it loses the fewest digits.
    return Math.abs(lower) <= Math.abs(upper)
      ? { name, type: 'G', rhs: lower, range: upper - lower }
      : { name, type: 'L', rhs: upper, range: upper - lower };
  });
}

function* columnLines(
  { columns, columnNames, rowNames, objectiveName }: Portable,
  line: Line,
): Generator<string> {
  const { cost, integer, starts, rowIndices, coefficients } = columns;
  const marker = (word: string): string => line('', 'MARKER', "'MARKER'", `${' '.repeat(15)}'${word}'`);
  for (const [column, name] of columnNames.entries()) {
    if (integer[column] && !integer[column - 1]) yield marker('INTORG');
    if (cost[column] !== 0 || starts[column] === starts[column + 1])
      yield line('', name, objectiveName, cost[column]);
    for (let entry = starts[column]; entry < starts[column + 1]; entry++)
      yield line('', name, rowNames[rowIndices[entry]], coefficients[entry]);
    if (integer[column] && !integer[column + 1]) yield marker('INTEND');
  }
}

/** Readers disagree on the defaults of an integer and after a negative upper bound, so those are spelled out. */
function* boundLines({ columns, columnNames }: Portable, line: Line): Generator<string> {
  for (const [column, name] of columnNames.entries()) {
    const [lower, upper] = [columns.lower[column], columns.upper[column]];
    if (lower === upper) {
      yield line('FX', 'BOUND', name, lower);
    } else if (lower === -Infinity && upper === Infinity) {
      yield line('FR', 'BOUND', name);
    } else {
      if (lower === -Infinity) yield line('MI', 'BOUND', name);
      else if (lower !== 0 || upper < 0) yield line('LO', 'BOUND', name, lower);
      if (upper < Infinity) yield line('UP', 'BOUND', name, upper);
      else if (columns.integer[column]) yield line('PL', 'BOUND', name);
    }
  }
}

/** As many digits as fit in 12 characters. */
function shortNumber(value: number): string {
  for (let digits = 12; ; digits--) {
    const rounded = Number(value.toPrecision(digits));
    const text = [String(rounded).replace(/^(-?)0\./, '$1.'), rounded.toExponential().replace('+', '')].find(
      ({ length }) => length <= 12,
    );
    if (text) return text;
  }
}
