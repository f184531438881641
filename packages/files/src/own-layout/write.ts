import { type Policy, range, type Scenario, weekdayOf } from '@rotaguard/scenario';
import { ownTestDays } from '@rotaguard/scenario/internal';
import { FILE_WORDS } from '../catalogue/index.js';
import { dateAfter, monthOfDate, weekdayOfDate } from '../grid/dating.js';
import { gridsIn } from '../grid/find.js';
import { type Grid, silent, warnOf } from '../grid/grid.js';
import { languageOf } from '../grid/languages.js';
import type { SheetSource } from '../grid/layout.js';
import { isInside } from '../grid/placing.js';
import { latestPeriod } from '../import/period.js';
import { knowledgeOf, readingOf } from '../roster/from-grid.js';
import { textOf } from '../table.js';
import { Book } from '../workbook/book.js';
import { readSheets } from '../workbook/read.js';
import type { Worksheet } from '../workbook/worksheet.js';
import { meaningsOf } from './days.js';
import { fillTab } from './fill.js';
import type { Job } from './job.js';
import { monthsIn, redate } from './redate.js';
import { soundCodes } from './sound.js';
import { newSpans, tabsShowing } from './tabs.js';
import { Timeline } from './timeline.js';
import { movesOf } from './titles.js';
import { View } from './view.js';

/** A sheet that has no dates is taken to start on some Monday. */
const ANY_MONDAY = '2024-01-01';

/**
 * A copy of a ward's own workbook with a roster in it, in its layout and its codes. The roster fills the tabs that show
 * its days. For any others, the latest roster's tab is copied. All else stays as it is. Throws `InputError`.
 *
 * @param extension Without it, the workbook keeps any macros.
 */
export async function writeInOwnLayout(
  source: SheetSource,
  scenario: Scenario,
  policy: Policy,
  extension?: '.xlsx' | '.xlsm',
): Promise<Uint8Array> {
  const { calendar } = scenario;
  const { layout = {} } = source;
  const sheets = await readSheets(source);
  const grids = gridsIn(source, sheets, knowledgeOf(scenario, layout));
  const book = await Book.open(source);
  const showing = tabsShowing(grids, calendar);
  const shown = new Set(showing.flatMap(({ days }) => days.filter((day) => isInside(calendar, day))));
  const isWhole = range(calendar.days).every((day) => shown.has(day) || !calendar.open[day]);
  const latest = isWhole ? undefined : latestPeriod(grids, undefined);
  const oldStart = latest?.start ?? ANY_MONDAY;
  const time = new Timeline(calendar.start ?? dateAfter(oldStart, (7 - weekdayOfDate(oldStart)) % 7));

  const [meanings, said] = [meaningsOf(scenario, policy), new Set<string>()];
  function jobOf(grid: Grid, sheet: Worksheet): Job {
    const original = book.sheet(grid.sheet.name);
    const keys = sheets.filter(
      ({ name }) => name === grid.sheet.name || grids.every((other) => other.sheet.name !== name),
    );
    const reading = readingOf(silent(grid), keys, scenario, layout);
    return {
      scenario,
      meanings,
      rostered: policy.roster.map(({ person }) => person),
      layout,
      time,
      view: new View(grid, sheet, original, said),
      reading,
      isSound: soundCodes(grid, keys, reading, layout),
      isNew: sheet !== original,
    };
  }

  // The copies are made first, while the tab that they are made from is still as it was read.
  if (latest) {
    const { grid, length, isDated } = latest;
    const { name, rows } = grid.sheet;
    const from = time.day(oldStart);
    const days = latest.days.map((day) => (day === undefined ? day : from + day));
    const language = languageOf([
      ...sheets.map((sheet) => sheet.name),
      ...rows.slice(0, Math.max(...grid.blocks[0].headerRows) + 1).flatMap((cells) => cells.map(textOf)),
    ]);
    const areCounts =
      grid.labels[0].isCount === true ||
      (!isDated &&
        length % 7 === 0 &&
        grid.labels.every(
          ({ numbers }, label) => numbers.join() === String((latest.days[label] ?? NaN) + 1),
        ));
    const weekdays = new Set(
      range(calendar.days).flatMap((day) => (calendar.open[day] ? weekdayOf(calendar, day) : [])),
    );
    const oldDays = days.filter((day) => day !== undefined);
    const kept = new Set([...weekdays, ...oldDays.map((day) => time.weekday(day))]);

    for (const span of newSpans({ ...latest, from, to: from + length }, shown, calendar, time)) {
      const newDays = range(span.to - span.from).flatMap((step) =>
        kept.has(time.weekday(span.from + step)) ? span.from + step : [],
      );
      const redating = { moves: movesOf(time, oldDays, newDays), language };
      const wanted = redate(name, redating);
      const months = new Set(newDays.map((day) => monthOfDate(time.date(day))));
      const isStale = wanted === name || monthsIn(wanted, language).some((month) => !months.has(month));
      const copy = book.copy(name, isStale && calendar.start ? time.date(newDays[0]) : wanted);
      fillTab(jobOf(grid, copy), days, { ...span, ...redating, weekdays, areCounts });
      warnOf(grid, 'layout.newTab', { tab: copy.name });
    }
  }
  for (const { grid, days } of showing) {
    const sheet = book.sheet(grid.sheet.name);
    fillTab(jobOf(grid, sheet), days);
    warnOf(grid, 'layout.replacedTab', { tab: sheet.name });
  }

  const grid = latest?.grid ?? showing.at(0)?.grid ?? grids[0];
  if (policy.chosenTestDays?.length || policy.roster.some((line) => ownTestDays(scenario, line).length > 0))
    warnOf(grid, 'layout.noTests');
  const bytes = book.pack(extension);
  for (const remark of book.lost)
    source.onWarning?.({ file: source.name, place: '', ...FILE_WORDS.notice(...remark) });
  return bytes;
}
