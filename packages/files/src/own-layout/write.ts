import { type Policy, type Scenario, weekdayOf } from '@rotaguard/scenario';
import { InputError, refuse, tried } from '../errors.js';
import { weekdayOfDate } from '../grid/dating.js';
import { type Grid, gridOf, silent } from '../grid/grid.js';
import { upright } from '../grid/upright.js';
import { gridsIn, isInside, placeGrids } from '../grid/placing.js';
import { latestPeriod } from '../import/period.js';
import { readingOf } from '../roster/from-grid.js';
import type { Source } from '../source.js';
import { Book } from '../workbook/book.js';
import { isWorkbook, readWorkbook } from '../workbook/read.js';
import type { Worksheet } from '../workbook/worksheet.js';
import { GridWriter } from './grid-writer.js';
import { layOutAnew } from './new-period.js';

/**
 * A copy of a ward's own workbook with a roster in it, in its layout and its codes. The roster fills the tab that shows
 * its days. If there is none, the latest roster's tab is copied for it. All else stays as it is. Throws `InputError`.
 */
export async function writeInOwnLayout(
  source: Source,
  scenario: Scenario,
  policy: Policy,
): Promise<Uint8Array> {
  if (!isWorkbook(source)) refuse(source.name, undefined, 'layout.notAWorkbook');
  const sheets = await readWorkbook(source);
  const grids = gridsIn(source, sheets.map(upright));
  if (grids[0].sheet.isTurned) grids[0].sheet.fail(0, undefined, 'layout.turned');
  const others = sheets.filter((sheet) => (gridOf(sheet)?.labels.length ?? 0) < 5);
  const book = await Book.open(source);
  const pack = (): Uint8Array => {
    const bytes = book.pack();
    for (const remark of book.lost) grids[0].sheet.warn(0, undefined, ...remark);
    return bytes;
  };
  const writerOf = (sheet: Worksheet, grid: Grid, weekdays: (number | undefined)[]): GridWriter =>
    new GridWriter(sheet, grid, readingOf(silent(grid), others, scenario), scenario, weekdays);

  if (policy.roster.some(({ testDays }) => testDays?.length))
    grids[0].sheet.warn(0, undefined, 'layout.noTests');
  const showing = tried(() => placeGrids(grids, scenario.calendar));
  const placed = showing instanceof InputError ? [] : showing.filter(({ isDoubtful }) => !isDoubtful);
  for (const { grid, days } of placed) {
    const sheet = book.sheet(grid.sheet.name);
    const columns = grid.blocks.map(
      (block) =>
        new Map(
          [...block.columns].flatMap(([column, label]) =>
            isInside(scenario.calendar, days[label]) ? [[column, days[label]]] : [],
          ),
        ),
    );
    const weekdays = days.map((day) => (day === undefined ? day : weekdayOf(scenario.calendar, day)));
    writerOf(sheet, grid, weekdays).write(policy, columns);
    grid.sheet.warn(0, undefined, 'layout.replacedTab', { tab: sheet.name });
  }
  if (placed.length > 0) return pack();

  const period = latestPeriod(grids, undefined);
  const { grid } = period;
  const sheet = book.copy(grid.sheet.name, '');

  const first = period.start ? weekdayOfDate(period.start) : 0;
  const weekdays = period.days.map((day) => (day === undefined ? day : (first + day) % 7));
  const writer = writerOf(sheet, grid, weekdays);
  const layout = layOutAnew(sheet, period, scenario.calendar, new Set(writer.people.map(({ row }) => row)));
  writer.write(policy, layout.columns);
  book.rename(sheet, layout.name);

  grid.sheet.warn(0, undefined, 'layout.newTab', { tab: sheet.name, hasLost: false });
  return pack();
}
