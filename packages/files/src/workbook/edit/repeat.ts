import { addressOf, areaOf, areaText, isOneCell, overlap } from '../areas.js';
import type { OpenSheet } from './open-sheet.js';
import { attributeOf, prefixOf, replaceElements, tidyLists, withAttribute } from '../xml.js';
import { moveAnchors } from './anchors.js';
import { arrayOf, type Rows, type StoredCell } from './cells.js';
import type { Contents } from './contents.js';
import { follow, type Followed, type Move, type Origin } from './follow.js';
import { removeLinks } from './links.js';
import { mergesIn, withMerges } from './merges.js';
import { changeNames } from './names.js';
import { moveHead, moveTail } from './ranges.js';
import { areaOfReference, filledAlong, isSame, rewrite } from './references.js';
import type { Shift } from './shift.js';

/** Moves a sheet's rows or columns, and makes all in the workbook that names them follow. */
export function repeatLines(book: Contents, sheet: OpenSheet, shift: Shift): void {
  const move = {
    tab: sheet.name,
    shift,
    tables: sheet.tables.map((table) => table.changeBy(shift)),
    isOneOfMany: isOneOfMany(sheet, shift),
  };
  const textOf = ({ text, isBroken }: Followed): string => {
    if (isBroken) book.lose('book.brokenRange', { tab: sheet.name });
    return text;
  };
  const from = (origin: Origin) => (formula: string) => textOf(follow(formula, move, origin));

  const merges = mergesIn(sheet.tail);
  // A merge shows its first cell, which must stay for as long as any of it does.
  for (const area of merges) {
    const [start, end] = shift.endsOf(area);
    const cell = sheet.cell(area.top, area.left);
    if (!cell || !shift.isGone(start) || shift.isGone(end)) continue;
    const { top, left } = shift.withEnds(area, shift.first, end);
    sheet.update(top, left, { formula: undefined, ...cell });
  }
  for (const each of book.sheets) {
    moveCells(book, each, move);
    if (each !== sheet) each.changeOtherFormulas(from({ tab: each.name }));
  }
  book.changeChartTabs(from({}));
  book.changeDrawnFormulas(sheet.path, from({ tab: sheet.name }));
  changeNames(book.parts, ({ name, formula }) => from({ isName: !name.startsWith('_xlnm.') })(formula));

  sheet.head = moveHead(sheet.head, shift);
  sheet.tail = withMerges(
    moveTail(sheet.tail, move, textOf),
    merges.flatMap((area) => shift.blocks(area)),
    prefixOf(sheet.head),
  );
  moveAnchors(book, sheet, shift);
  moveTables(book, sheet, move);
  sheet.unmerge((area) => sheet.tables.some((table) => overlap(table.area, area)));
  for (const area of merges) {
    const [start, end] = shift.endsOf(area);
    if (shift.by > 0 && start === shift.first && end > shift.last)
      sheet.emptyCovered(shift.area(area) ?? area);
  }
}

/** Whether a formula outside the group in front names just that group's lines, as the total of a week does. */
function isOneOfMany(sheet: OpenSheet, shift: Shift): boolean {
  const { axis, first, size, by } = shift;
  let isFound = false;
  if (by > 0 && size > 1)
    sheet.forEachCell(({ formula }, row, column) => {
      const line = { row, column }[axis];
      if (isFound || !formula || (line < first && line >= first - size)) return;
      rewrite(formula.text, {
        reference(reference) {
          const [from, to] = shift.endsOf(areaOfReference(reference));
          isFound ||= reference.sheet === undefined && from === first - size && to === first - 1;
          return reference;
        },
      });
    });
  return isFound;
}

function moveTables(book: Contents, sheet: OpenSheet, move: Move): void {
  const { shift, tab } = move;
  sheet.tables = sheet.tables.filter((table, at) => {
    const { name, after } = move.tables[at];
    const [start, end] = shift.endsOf(table.area);
    if (after) {
      const [from, to] = shift.endsOf(after.area);
      if (shift.by > 0 && shift.isInGroup(start) && to - from === end - start)
        book.lose('book.tableNotRepeated', { tab, table: name });
      table.move(move, after);
      return true;
    }
    const [{ id }] = removeLinks(book.parts, sheet.path, ({ path }) => path === table.path);
    const tail = replaceElements(sheet.tail, 'tablePart', (part) =>
      attributeOf(part, 'id') === id ? '' : part.text,
    );
    sheet.tail = tidyLists(tail, { tableParts: 'tablePart' });
    book.lose('book.tableRemoved', { tab, table: name });
    return false;
  });
}

/** Makes the formulas of a sheet's cells follow, and moves the cells if it is the sheet that changes. */
function moveCells(book: Contents, sheet: OpenSheet, move: Move): void {
  const { shift } = move;
  const { axis } = shift;
  const tab = sheet.name;
  const broken: string[] = [];
  const words = [move.tab.replaceAll("'", "''"), ...move.tables.map(({ name }) => name)].map((word) =>
    word.toLowerCase(),
  );
  const isLeft = leftBehind(book, move, tab);
  let hasLeft = false;

  function followed(cell: StoredCell, row: number, column: number, origin: Origin): StoredCell {
    if (!cell.formula) return cell;
    if (!hasLeft && (hasLeft = isLeft(cell.formula.text)))
      book.lose('book.fixedFormula', { tab, cell: addressOf(row, column) });
    const lower = cell.formula.text.toLowerCase();
    if (tab !== move.tab && !words.some((word) => lower.includes(word))) return cell;
    const { text, isStale, isBroken } = follow(cell.formula.text, move, origin);
    if (isBroken) broken.push(addressOf(row, column));
    return { ...cell, formula: { ...cell.formula, text }, state: isStale ? 'stale' : cell.state };
  }

  /** Whether the line before or after has the same formula, filled along. */
  function isSeries(text: string, row: number, column: number): boolean {
    return [-shift.size, shift.size].some((by) => {
      const other = (axis === 'row' ? sheet.cell(row + by, column) : sheet.cell(row, column + by))?.formula;
      return other !== undefined && filledAlong(text, { [axis]: by }) === filledAlong(other.text, {});
    });
  }

  if (tab !== move.tab) {
    sheet.forEachCell((cell, row, column) => {
      const { formula, state } = followed(cell, row, column, { tab });
      if (formula?.text !== cell.formula?.text || state !== cell.state)
        sheet.update(row, column, { formula, state });
    });
  } else {
    const rows: Rows = new Map();
    for (const [row, { attributes }] of sheet.rows)
      for (const place of axis === 'row' ? shift.places(row) : [row])
        rows.set(place, { attributes, cells: new Map() });
    sheet.forEachCell((cell, oldRow, oldColumn) => {
      const line = axis === 'row' ? oldRow : oldColumn;
      const array = arrayOf(cell);
      const isOwn = shift.isInGroup(...(array ? shift.endsOf(array) : [line]));
      const series = isOwn && cell.formula && isSeries(cell.formula.text, oldRow, oldColumn);
      shift.places(line).forEach((place, copy) => {
        const [row, column] = axis === 'row' ? [place, oldColumn] : [oldRow, place];
        const offset = isOwn ? place - line : undefined;
        // An array that goes on after the group grows, and keeps its one formula.
        const moved =
          array && !isOwn && copy > 0
            ? { style: cell.style, value: '' }
            : withArray(followed(cell, row, column, { tab, offset, isSeries: series }), shift, offset);
        rows.get(row)?.cells.set(column, moved);
      });
    });
    sheet.moveTo(rows);
  }
  if (broken.length > 0) book.lose('book.brokenFormula', { tab, cell: broken[0], count: broken.length });
}

/** Moves the range that an array formula fills, and the inputs of a data table. */
function withArray(cell: StoredCell, shift: Shift, offset: number | undefined): StoredCell {
  const { formula } = cell;
  if (!formula?.attributes) return cell;
  const attributes = ['ref', 'r1', 'r2'].reduce((all, name) => {
    const stated = attributeOf(formula, name);
    if (stated === undefined) return all;
    const area = areaOf(stated);
    const [from, to] = shift.endsOf(area);
    const moved =
      name === 'ref' && offset !== undefined
        ? shift.withEnds(area, from + offset, to + offset)
        : shift.area(area);
    return withAttribute(all, name, areaText(moved ?? area));
  }, formula.attributes);
  const isCut = !isOneCell(arrayOf(cell) ?? areaOf()) && attributes !== formula.attributes;
  return { ...cell, formula: { ...formula, attributes }, state: isCut ? 'stale' : cell.state };
}

/** Gives a test for formulas that name moved cells in a way that cannot follow them. */
function leftBehind({ sheets }: Contents, { tab, shift }: Move, home: string): (formula: string) => boolean {
  const placeOf = (name: string): number => sheets.findIndex((sheet) => isSame(sheet.name, name));
  return (formula) => {
    if (/\bINDIRECT\(/i.test(formula))
      return formula.includes('!')
        ? /!"|![$A-Z]+\$?\d*(:[$A-Z]+\$?\d*)?"/.test(formula) || formula.includes(tab)
        : home === tab;
    let isAcross = false;
    if (/:[^(),]*!/.test(formula))
      rewrite(formula, {
        reference(reference) {
          const ends = reference.sheet?.split(':').map(placeOf) ?? [];
          isAcross ||=
            ends.length === 2 &&
            ends[0] <= placeOf(tab) &&
            placeOf(tab) <= ends[1] &&
            reference[shift.axis].some(({ index }) => index >= shift.first + Math.min(0, shift.by));
          return reference;
        },
      });
    return isAcross;
  };
}
