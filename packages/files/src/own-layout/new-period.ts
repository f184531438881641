import { type Calendar, range, weekdayOf } from '@rotaguard/scenario';
import { dayOfDate } from '@rotaguard/scenario/internal';
import { dateAfter, weekdayOfDate } from '../grid/dating.js';
import { refuseGrid } from '../grid/grid.js';
import { type Label, labelText } from '../grid/labels.js';
import { type Language, languageOf } from '../grid/languages.js';
import type { Period } from '../import/period.js';
import { type Cell, textOf } from '../table.js';
import type { Worksheet } from '../workbook/worksheet.js';
import { type Move, redate } from './redate.js';

/** Where the days of a horizon stand in a sheet. */
export interface Layout {
  /** For each block of the grid: its columns, each with its day, or with none if it is left empty. */
  readonly columns: readonly ReadonlyMap<number, number | undefined>[];
  /** The name that its tab should have. */
  readonly name: string;
}

/** Gives a copy of an earlier period's sheet the days of a horizon: its columns, their headers and shading, and its titles. */
export function layOutAnew(
  copy: Worksheet,
  period: Period,
  calendar: Calendar,
  peopleRows: ReadonlySet<number>,
): Layout {
  const { sheet, labels, blocks } = period.grid;
  const oldStart = period.start ?? '2024-01-01';
  const start = calendar.start ?? dateAfter(oldStart, (7 - weekdayOfDate(oldStart)) % 7);
  const oldDates = period.days.map((day) => (day === undefined ? day : dateAfter(oldStart, day)));
  const leavesOutDays = oldDates.filter(Boolean).length < period.length;
  const days = range(calendar.days).filter((day) => calendar.open[day] || !leavesOutDays);

  // Columns come or go before the last day's, if all the days stand side by side.
  const last = labels[labels.length - 1].column;
  const canResize =
    last - labels[0].column === labels.length - 1 &&
    blocks.every(({ columns }) => columns.size === labels.length);
  const growth = canResize && labels.length > 1 && days.length > 1 ? days.length - labels.length : 0;
  if (days.length > labels.length + growth)
    refuseGrid(period.grid, undefined, 'layout.tooFewDays', { most: labels.length, days: days.length });
  const oldStyles = sheet.rows.map((_, row) => labels.map(({ column }) => copy.cell(row, column)?.style));
  const oldNumbers = sheet.rows.map((cells, row) =>
    peopleRows.has(row) ? [] : cells.map((_, column) => copy.numberAt(row, column)),
  );
  if (growth !== 0) copy.resize('column', last, growth);
  const columns = blocks.map((block) =>
    growth === 0
      ? new Map([...block.columns].map(([column, label]) => [column, days.at(label)]))
      : new Map(days.map((day, place) => [labels[0].column + place, day])),
  );

  const shift = dayOfDate(oldStart, start);
  const moves: Move[] = [
    [oldStart, start],
    [dateAfter(oldStart, period.length - 1), dateAfter(start, calendar.days - 1)],
  ];
  const titleRows = range(Math.max(...blocks[0].headerRows) + 1);
  const language = languageOf([sheet.name, ...titleRows.flatMap((row) => sheet.rows[row].map(textOf))]);
  let hasStartCell = false;
  for (const row of titleRows) {
    const isHeader = blocks[0].headerRows.includes(row);
    sheet.rows[row].forEach((cell, old) => {
      const column = old >= last ? old + growth : old;
      const isMergedOn = (sheet.marks?.merged.get(`${row} ${old}`)?.left ?? old) < old;
      if (
        (isHeader && old >= labels[0].column) ||
        isMergedOn ||
        (old < last && old >= last + growth) ||
        textOf(cell) === ''
      )
        return;
      const [text, serial] = [labelText(cell), oldNumbers[row][old]];
      const move =
        moves.find(([from]) => from === text) ??
        (text.slice(0, 8) === oldStart.slice(0, 8) ? moves[0] : undefined);
      if (serial !== undefined && move) copy.write(row, column, serial + dayOfDate(text, move[1]), true);
      else if (redate(textOf(cell), moves, language) !== textOf(cell))
        copy.write(
          row,
          column,
          typeof cell === 'number'
            ? Number(redate(text, moves, language))
            : redate(String(cell), moves, language),
          true,
        );
      hasStartCell ||= serial !== undefined && move === moves[0] && !copy.cell(row, column)?.formula;
    });
  }

  const areCounts =
    !period.isDated &&
    labels.every(
      ({ numbers }, index) => numbers.length === 1 && numbers[0] === (period.days[index] ?? NaN) + 1,
    ) &&
    period.length % 7 === 0;
  blocks.forEach((block, index) => {
    const [firstColumn] = block.columns.keys();
    const follows = hasStartCell || !copy.cell(block.headerRows[0], firstColumn)?.formula;
    if (!follows) sheet.warn(block.headerRows[0], undefined, 'layout.plainDays');
    for (const [column, day] of columns[index]) {
      // The model for a day is an old one on the same weekday, which has its shading and its weekday's name.
      const models = [...block.columns].filter(([, label]) => oldDates[label] !== undefined);
      const alike = models.filter(
        ([, label]) => day !== undefined && weekdayOfDate(oldDates[label] ?? '') === weekdayOf(calendar, day),
      );
      const [from, label] = alike.at(Math.min(1, alike.length - 1)) ?? models[0];
      const [oldDate = '', date] = [oldDates[label], dateAfter(start, day ?? 0)];
      for (const row of [...block.headerRows, ...block.rows.filter((each) => !peopleRows.has(each))])
        if (alike.length > 0 && copy.cell(row, column))
          copy.update(row, column, {
            style: oldStyles[row][labels.findIndex((each) => each.column === from)],
          });
      for (const row of block.headerRows) {
        const [cell, serial] = [sheet.rows[row][from], oldNumbers[row][from]];
        const isDate = serial !== undefined && serial > 1000;
        const value =
          day === undefined
            ? ''
            : isDate
              ? serial + dayOfDate(oldDate, date)
              : relabel(
                  cell,
                  labels[label],
                  [oldDate, date],
                  language,
                  areCounts || labels[0].isCount ? day + 1 : undefined,
                );
        copy.write(
          row,
          column,
          value,
          follows &&
            day !== undefined &&
            (shift % 7 === 0 || isDate || typeof value === 'string' || hasStartCell),
        );
      }
    }
  });
  const name = redate(sheet.name, moves, language);
  return { columns, name: name === sheet.name ? (calendar.start ?? name) : name };
}

/** @param count Set if the days are numbered from the start. */
function relabel(
  cell: Cell,
  label: Label,
  move: Move,
  language: Language,
  count: number | undefined,
): string | number {
  const text = labelText(cell);
  if (!/\d/.test(text)) return text;
  // A weekday's name stays as it is, even where it is spelled like a month.
  const weekday =
    (text.match(/[\p{L}\p{M}]+/gu) ?? []).length > Number(label.month !== undefined)
      ? label.weekday
      : undefined;
  const hidden = weekday === undefined ? text : text.replace(weekday, '\0');
  const fresh = (
    count === undefined ? redate(hidden, [move], language, true) : hidden.replace(/\d+/, String(count))
  ).replace('\0', weekday ?? '');
  return typeof cell === 'number' ? Number(fresh) : fresh;
}
