import { type Policy, type Scenario } from '@rotaguard/scenario';
import { ownTestDays } from '@rotaguard/scenario/internal';
import { FILE_WORDS } from '../catalogue/index.js';
import { dateAfter, weekdayOfDate } from '../grid/dating.js';
import { gridsIn } from '../grid/find.js';
import { type Grid, silent, warnOf } from '../grid/grid.js';
import type { SheetSource } from '../grid/layout.js';
import { isInside } from '../grid/placing.js';
import { latestPeriod } from '../import/period.js';
import { knowledgeOf, readingOf } from '../roster/from-grid.js';
import { Book } from '../workbook/book.js';
import { readSheets } from '../workbook/read.js';
import type { Worksheet } from '../workbook/worksheet.js';
import { copiesOf } from './copies.js';
import { meaningsOf } from './days.js';
import { fillTab, mannerOf } from './fill.js';
import type { Job } from './job.js';
import { soundCodes } from './sound.js';
import { tabsShowing } from './tabs.js';
import { Timeline } from './timeline.js';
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
  const latest = latestPeriod(grids, undefined);
  const oldStart = latest.start ?? ANY_MONDAY;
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

  // All that is learned or copied from the latest roster is taken while its tab is still as it was read.
  const { grid: model } = latest;
  const [original, from] = [book.sheet(model.sheet.name), time.day(oldStart)];
  const oldDays = latest.days.map((day) => (day === undefined ? day : from + day));
  const usual = showing.some(({ grid }) => grid !== model)
    ? mannerOf(jobOf(model, original), oldDays)
    : undefined;

  for (const period of copiesOf({ ...latest, from }, shown, calendar, time, grids)) {
    const copy = book.copy(model.sheet.name, period.name);
    fillTab(jobOf(model, copy), oldDays, { period });
    warnOf(model, 'layout.newTab', { tab: copy.name });
  }
  for (const { grid, days } of showing) {
    const sheet = book.sheet(grid.sheet.name);
    fillTab(jobOf(grid, sheet), days, { usual: grid.cells === model.cells ? usual : undefined });
    warnOf(grid, 'layout.replacedTab', { tab: sheet.name });
  }

  if (policy.chosenTestDays?.length || policy.roster.some((line) => ownTestDays(scenario, line).length > 0))
    warnOf(showing.at(0)?.grid ?? model, 'layout.noTests');
  const bytes = book.pack(extension);
  for (const remark of book.lost)
    source.onWarning?.({ file: source.name, place: '', ...FILE_WORDS.notice(...remark) });
  return bytes;
}
