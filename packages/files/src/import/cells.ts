import { foldName } from '@rotaguard/scenario';
import type { Remark } from '../catalogue/index.js';
import { bodyOf, headingsOf, noteUnread, otherColumns } from '../grid/rows.js';
import { cellKey, faultOf, oneLine, textOf } from '../table.js';
import { type Details, readDetail } from './details.js';
import type { Period } from './period.js';

/** A grid's people, with the text of each of their days. */
export interface Cells {
  readonly names: string[];
  readonly sections: (string | undefined)[];
  readonly texts: string[][];
  readonly details: Details[];
  /** For each folded code, the first cell that has it. */
  readonly firsts: Map<
    string,
    { readonly code: string; readonly row: number; readonly column: number; uses: number }
  >;
}

/** Throws `InputError` for a cell that cannot be read. */
export function cellsOf({ grid, days, length }: Period): Cells {
  const { sheet } = grid;
  const body = bodyOf(grid);
  const cells: Cells = { names: [], sections: [], texts: [], details: [], firsts: new Map() };

  const [people, blocks] = [new Map<string, number>(), new Set<string>()];
  for (const { name, row, block, section } of body.people) {
    const fault = name === '' ? (['roster.noName'] satisfies Remark) : faultOf(name);
    if (fault) sheet.fail(row, body.nameColumns[0], ...fault);
    if (blocks.size === blocks.add(`${[...block.columns.values()][0]} ${foldName(name)}`).size)
      sheet.fail(row, body.nameColumns[0], 'roster.repeated', { given: name });
    if (!people.has(foldName(name))) {
      people.set(foldName(name), cells.names.push(name) - 1);
      cells.sections.push(section);
      cells.texts.push(Array<string>(length).fill(''));
      cells.details.push({});
    }
    for (const [column, label] of block.columns) {
      const [text, day] = [oneLine(sheet.rows[row][column]), days[label]];
      if (text === '') continue;
      const given = { given: text };
      if (sheet.marks?.struck.has(cellKey(row, column))) sheet.warn(row, column, 'grid.struck', given);
      else if (/^\d{4}-\d\d-\d\d$/.test(text)) sheet.fail(row, column, 'import.isADate', given);
      else if (faultOf(text) || day === undefined)
        sheet.fail(row, column, ...(faultOf(text) ?? ['grid.noSuchDay', given]));
      else {
        cells.texts[people.get(foldName(name)) ?? 0][day] = foldName(text);
        const first = cells.firsts.get(foldName(text)) ?? { code: text, row, column, uses: 0 };
        cells.firsts.set(foldName(text), first);
        first.uses++;
      }
    }
  }

  const dayColumns = [...grid.blocks[0].columns.keys()];
  const unread = otherColumns(grid, body).filter(({ column, cells: own }) => {
    const slipped = own.filter(
      ({ row }) =>
        typeof sheet.rows[row][column] === 'string' &&
        cells.firsts.has(foldName(textOf(sheet.rows[row][column]))),
    );
    const isAmongDays =
      column >= dayColumns[0] - Number(slipped.length > 1) && column <= (dayColumns.at(-1) ?? 0) + 1;
    const headings = headingsOf(grid, grid.blocks[0], column);
    if (
      isAmongDays &&
      slipped.length > own.length / 2 &&
      !/^[\d.,]+$/.test(textOf(sheet.rows[slipped[0].row][column])) &&
      (column > dayColumns[0] ||
        headings.some((text) => faultOf(text) ?? /\d/.test(text)) ||
        headings.length === 0)
    )
      sheet.fail(slipped[0].row, column, 'grid.noDayAbove', {
        given: textOf(sheet.rows[slipped[0].row][column]),
      });
    return !own.every(({ name, row }) =>
      headings.some((heading) =>
        readDetail(cells.details[people.get(foldName(name)) ?? 0], heading, sheet, row, column),
      ),
    );
  });
  noteUnread(
    grid,
    unread.map(({ column }) => column),
  );
  return cells;
}
