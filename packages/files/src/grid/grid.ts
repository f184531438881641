import type { Remark } from '../catalogue/index.js';
import type { Skip } from '../catalogue/rosters.js';
import type { Sheet } from '../table.js';
import type { Label } from './labels.js';
import type { Role } from './layout.js';

/** Where a tab has its days and its people. If its days run down, the sheet is turned so that they run across. */
export interface Grid {
  readonly sheet: Sheet;
  /** What the cells under the days hold. With names, each line is a post. */
  readonly cells: 'duties' | 'names';
  /** One for each day that it shows, with the row that it stands in. */
  readonly labels: readonly (Label & { readonly row: number })[];
  readonly blocks: readonly Block[];
  /** The date of its first label, if the user has given it. */
  readonly start?: string;
  /** Labels that are not read, since their day comes again further on. */
  readonly superseded: Grid['labels'];
}

/** Some rows under one header. A header may come again after a page break, or with the next week's days. */
export interface Block {
  /** The rows that name the days. The first one's labels are the grid's. */
  readonly headerRows: readonly number[];
  /** For each column of a day, the place of its label. A day may have several. */
  readonly columns: ReadonlyMap<number, number>;
  /** None, one, or two for a first name and a surname. */
  readonly nameColumns: readonly number[];
  /** The rows under the header that hold anything. */
  readonly lines: readonly Line[];
}

export interface Line {
  readonly row: number;
  readonly role: Role;
  /** A further line has the name of the one that it continues. It is empty if the sheet has none. */
  readonly name: string;
  /** The heading that it stands under. */
  readonly section?: string;
  /** Why it is not read. */
  readonly reason?: Skip;
}

/** What a scenario knows. Without one, people and codes are told by their looks. */
export interface Knowledge {
  isPerson(name: string): boolean;
  isCode(text: string): boolean;
}

export const isRead = ({ role }: Line): boolean => role === 'read' || role === 'more';

/** The same grid, for a reading of which nothing need be said. */
export function silent(grid: Grid): Grid {
  return { ...grid, sheet: { ...grid.sheet, warn: () => undefined } };
}

/** Says something of a grid as a whole, at its header. */
export function warnOf({ sheet, labels }: Grid, ...remark: Remark): void {
  sheet.warn(labels[0].row, sheet.isTurned ? labels[0].column : undefined, ...remark);
}

/** Throws `InputError` for a grid as a whole, or for one of its labels. */
export function refuseGrid({ sheet, labels }: Grid, label: number | undefined, ...remark: Remark): never {
  const { row, column } = labels[label ?? 0];
  return sheet.fail(row, label === undefined && !sheet.isTurned ? label : column, ...remark);
}
