// What the rows under a header are judged by, and the lines that the verdicts make of them.
import type { Skip } from '../catalogue/rosters.js';
import { oneLine, type Sheet, textOf } from '../table.js';
import type { Census, Row } from './census.js';
import type { Knowledge, Line } from './grid.js';
import type { Part } from './headers.js';
import type { Role } from './layout.js';

export type Named = Row & { readonly name: string };
/** A role, or why the line is skipped. */
export type Verdict = Exclude<Role, 'skip'> | Skip;

/** One block's rows, with all that is needed to judge them. */
export interface Body {
  readonly sheet: Sheet;
  readonly part: Part;
  readonly nameColumns: readonly number[];
  readonly rows: readonly Named[];
  readonly census: Census;
  readonly known?: Knowledge;
  /** What the layout says of a row. */
  readonly stated: (row: Named) => Verdict | undefined;
  /** Whether the layout's range of names has it. */
  readonly isAmongNames: (row: Named) => boolean;
}

/** A row is of duties if this share of its texts are codes. */
export const CODED = 0.25;

export function linesOf({ sheet, rows }: Body, verdicts: readonly Verdict[]): Line[] {
  let [section, above]: (string | undefined)[] = [];
  return rows.map(({ row, name }, place): Line => {
    const verdict = verdicts[place];
    const text = name || oneLine(sheet.rows[row].find((cell) => textOf(cell) !== ''));
    if (verdict === 'heading') return { row, role: verdict, name: (section = text) };
    if (verdict === 'more' && above !== undefined) return { row, role: verdict, name: above, section };
    if (verdict === 'read' || verdict === 'more') return { row, role: 'read', name: (above = name), section };
    return { row, role: 'skip', name, reason: verdict };
  });
}
