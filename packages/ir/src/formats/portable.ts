import { joinColumns, packColumns, withWholeBounds } from '../columns.js';
import { columnName, type Model, rowName } from '../model.js';
import { validateModel } from '../validate.js';
import { isReserved } from './lp-tokens.js';

/** A model in the form that every reader agrees on. */
export interface Portable extends Model {
  readonly name: string;
  readonly objectiveName: string;
  readonly columnNames: readonly string[];
  readonly rowNames: readonly string[];
  /** Makes another name that no row has. */
  readonly newRowName: (wish: string) => string;
}

/** Readers disagree on the offset, so it becomes a column that is fixed at 1. Names become plain and distinct. */
export function portable(model: Model, longestName: number): Portable {
  validateModel(model);
  const { offset, rows } = model;
  const needsConstant = offset !== 0 || model.columns.cost.length === 0;
  const constant = packColumns(
    needsConstant ? [{ name: 'constant', cost: offset, lower: 1, upper: 1, rows: [] }] : [],
  );
  // In an integer model it is an integer too, so that the model stays within what CP-SAT takes.
  constant.integer.fill(model.columns.integer.includes(1) ? 1 : 0);
  const columns = withWholeBounds(joinColumns(model.columns, constant));
  const [newColumnName, newRowName] = [nameMaker(longestName), nameMaker(longestName)];
  return {
    ...model,
    name: nameMaker(longestName)(model.name || 'model'),
    offset: 0,
    columns,
    columnNames: Array.from(columns.cost, (_, column) => newColumnName(columnName(columns, column))),
    rowNames: Array.from(rows.lower, (_, row) => newRowName(rowName(rows, row))),
    objectiveName: newRowName('cost'),
    newRowName,
  };
}

function nameMaker(longest: number): (wish: string) => string {
  const taken = new Set<string>();
  let serial = 1;
  return (wish) => {
    const plain = wish
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^\w.]/g, '_');
    const stem = (
      /^[a-z_]/i.test(plain) && !isReserved(plain) && !/^e\d|^marker$/i.test(plain) ? plain : `_${plain}`
    ).slice(0, longest);
    let name = stem;
    while (taken.has(name) || isReserved(name)) {
      const suffix = `_${(++serial).toString(36)}`;
      name = stem.slice(0, longest - suffix.length) + suffix;
    }
    taken.add(name);
    return name;
  };
}
