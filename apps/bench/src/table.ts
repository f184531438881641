import type { Measured, Measurement } from './measure.js';

/** With its header as the first row. */
export type Table = readonly (readonly string[])[];

/** Under each heading: the item's property of this name, or what this function gives. */
export type Columns<Item, Shown = Item> = Record<
  string,
  (keyof Item & string) | ((item: Shown) => string | number)
>;

export function tableOf<Item>(items: readonly Item[], columns: NoInfer<Columns<Item>>): string[][] {
  const rowOf = (item: Item): string[] =>
    Object.values(columns).map((column) =>
      String(typeof column === 'function' ? column(item) : item[column]),
    );
  return [Object.keys(columns), ...items.map(rowOf)];
}

/** The functions also see each cell's measurement. If that failed, the first of their columns says how. */
export function measuredTable<Cell, Figures>(
  cells: readonly (Cell & { readonly measurement: Measurement<Figures> })[],
  columns: NoInfer<Columns<Cell, Cell & Measured<Figures>>>,
): string[][] {
  const first = Object.values(columns).findIndex((column) => typeof column === 'function');
  const rows = cells.map(({ measurement }, row) =>
    Object.values(columns).map((column, place) => {
      if (typeof column !== 'function') return String(cells[row][column]);
      if (measurement.failure === undefined) return String(column({ ...cells[row], ...measurement }));
      return place === first ? measurement.failure : '';
    }),
  );
  return [Object.keys(columns), ...rows];
}

export function markdownTable(rows: Table): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((text, column) => text.padEnd(widths[column])).join(' | ')} |`;
  return rows.toSpliced(1, 0, rule).map(line).join('\n');
}
