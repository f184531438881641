import type { Model } from '../model.js';
import { byRows } from '../transpose.js';
import { portable } from './portable.js';

const LINE_WIDTH = 100;

/**
 * Writes a model in CPLEX's LP format. Names are made plain and distinct; the order of columns is kept.
 * Not every reader takes a range, so it is written as two rows, and a row with no bounds is left out.
 */
export function writeLp(given: Model): string {
  const model = portable(given, 200);
  const { columns, rows, columnNames } = model;
  const { starts, indices, coefficients } = byRows(model);
  const term = (coefficient: number, column: number): string =>
    `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${columnNames[column]}`;

  const constraints = model.rowNames.flatMap((name, row) => {
    const [lower, upper] = [rows.lower[row], rows.upper[row]];
    const terms = Array.from(indices.subarray(starts[row], starts[row + 1]), (column, place) =>
      term(coefficients[starts[row] + place], column),
    );
    if (terms.length === 0) terms.push(term(0, 0));
    const sides: string[] = [];
    if (lower > -Infinity) sides.push(`${lower === upper ? '=' : '>='} ${lower}`);
    if (upper < Infinity && lower !== upper) sides.push(`<= ${upper}`);
    return sides.map((side, place) =>
      wrap([`${place === 0 ? name : model.newRowName(`${name}_upper`)}:`, ...terms, side]),
    );
  });
  const bounds = columnNames.flatMap((name, column) => {
    const [lower, upper] = [columns.lower[column], columns.upper[column]];
    if (lower === upper) return ` ${name} = ${lower}`;
    if (upper === Infinity)
      return lower === 0 ? [] : lower === -Infinity ? ` ${name} free` : ` ${name} >= ${lower}`;
    return ` ${lower === -Infinity ? '-inf' : lower} <= ${name} <= ${upper}`;
  });
  const integers = columnNames.filter((_, column) => columns.integer[column]);

  return [
    `\\ ${model.name}`,
    model.sense === 'minimize' ? 'Minimize' : 'Maximize',
    wrap([`${model.objectiveName}:`, ...Array.from(columns.cost, term)]),
    'Subject To',
    // GLPK wants at least one row.
    ...(constraints.length > 0 ? constraints : [wrap([`${model.newRowName('none')}:`, term(0, 0), '>= 0'])]),
    ...(bounds.length > 0 ? ['Bounds', ...bounds] : []),
    ...(integers.length > 0 ? ['Generals', wrap(integers)] : []),
    'End\n',
  ].join('\n');
}

function wrap(words: readonly string[]): string {
  const lines = [''];
  for (const word of words) {
    if (lines[lines.length - 1] !== '' && lines[lines.length - 1].length + word.length >= LINE_WIDTH)
      lines.push('  ');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}
