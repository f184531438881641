import type { Area } from '../../table.js';
import { overlap } from '../areas.js';
import type { Contents } from './contents.js';
import { mergesIn, withMerges } from './merges.js';
import { changeNames } from './names.js';
import type { OpenSheet } from './open-sheet.js';
import { areaOfReference, isSame, rewrite } from './references.js';
import { prefixOf } from '../xml.js';

/**
 * Moves some cells up over those above them, and makes all formulas follow. Nothing moves if that would cut a table, an
 * array or a merge.
 */
export function raiseCells(book: Contents, sheet: OpenSheet, area: Area, by: number): void {
  const whole = { ...area, top: area.top - by };
  const isInside = ({ top, left, bottom, right }: Area): boolean =>
    top >= whole.top && bottom <= whole.bottom && left >= whole.left && right <= whole.right;
  const merges = mergesIn(sheet.tail);
  let isCut =
    sheet.tables.some((table) => overlap(table.area, whole)) ||
    merges.some((merge) => overlap(merge, whole) && !isInside(merge));
  sheet.forEachCell(({ formula }, row, column) => {
    isCut ||= Boolean(formula?.attributes.includes('ref=')) && row <= whole.bottom && column >= whole.left;
  });
  if (isCut) return;

  for (let row = whole.top; row <= area.bottom; row++)
    for (let column = area.left; column <= area.right; column++) {
      const cell = row + by <= area.bottom ? sheet.cell(row + by, column) : undefined;
      sheet.rows.get(row)?.cells.delete(column);
      if (cell) sheet.update(row, column, { style: undefined, state: undefined, ...cell });
    }
  const moved = merges.flatMap((merge) =>
    !isInside(merge)
      ? merge
      : merge.top < area.top
        ? []
        : { ...merge, top: merge.top - by, bottom: merge.bottom - by },
  );
  sheet.tail = withMerges(sheet.tail, moved, prefixOf(sheet.head));

  const rowOf = (row: number): number =>
    row < whole.top || row > area.bottom ? row : Math.max(row - by, whole.top - 1);
  const follow = (formula: string, tab?: string): string =>
    rewrite(formula, {
      reference(reference) {
        const { left, right } = areaOfReference(reference);
        return isSame(reference.sheet ?? tab, sheet.name) && left >= area.left && right <= area.right
          ? { ...reference, row: reference.row.map((end) => ({ ...end, index: rowOf(end.index) })) }
          : reference;
      },
    });
  for (const each of book.sheets) each.changeFormulas((formula) => follow(formula, each.name));
  book.changeChartTabs(follow);
  changeNames(book.parts, ({ formula }) => follow(formula));
}
