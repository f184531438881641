import { type Policy, type Scenario } from '@rotaguard/scenario';
import { ownTestDays } from '@rotaguard/scenario/internal';
import { noteOf } from '../errors.js';
import { dateAfter, weekdayOfDate } from '../grid/dating.js';
import { gridsIn } from '../grid/find.js';
import { type Grid, silent, warnOf } from '../grid/grid.js';
import type { SheetSource } from '../grid/layout.js';
import { isInside } from '../grid/placing.js';
import { knowledgeOf, type Reading, readingOf } from '../roster/from-grid.js';
import type { Sheet } from '../table.js';
import { Book } from '../workbook/book.js';
import { readSheets } from '../workbook/read.js';
import type { Worksheet } from '../workbook/worksheet.js';
import { copiesOf } from './copies.js';
import { meaningsOf } from './days.js';
import { fillTab, mannerOf } from './fill.js';
import type { Job } from './job.js';
import { personNamed } from './people.js';
import { soundCodes } from './sound.js';
import { gapBefore, justBefore, losesNothing, tabsShowing } from './tabs.js';
import { partsOf, type PeopleIn, teamsOf } from './teams.js';
import { Timeline } from './timeline.js';
import { View } from './view.js';

/** A sheet that has no dates is taken to start on some Monday. */
const ANY_MONDAY = '2024-01-01';

/**
 * A copy of a ward's own workbook with a roster in it, in its layout and its codes. The roster fills the tabs that show
 * its days. For any others, the latest roster's tab is copied, for each team. All else stays as it is. Throws `InputError`.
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
  const readings = new Map<Grid, Reading>();
  const keysFor = (grid: Grid): Sheet[] =>
    sheets.filter(
      ({ name }) => name === grid.sheet.name || grids.every((other) => other.sheet.name !== name),
    );
  function read(grid: Grid): Reading {
    const reading = readings.get(grid) ?? readingOf(silent(grid), keysFor(grid), scenario, layout);
    readings.set(grid, reading);
    return reading;
  }
  const peopleIn: PeopleIn = (grid) =>
    read(grid).people.map(({ given }) => personNamed({ reading: read(grid), layout }, given));

  const whole = {
    meanings: meaningsOf(scenario, policy),
    rostered: policy.roster.map(({ person }) => person),
  };
  const teams = teamsOf(grids, peopleIn).map((team) => ({
    ...team,
    showing: tabsShowing(team.grids, calendar, (tab) => losesNothing(tab, read(tab.grid), whole.meanings)),
  }));
  const parts = partsOf(
    scenario,
    whole,
    teams.map(({ latest, showing }) => [
      showing.flatMap(({ grid }) => peopleIn(grid)),
      peopleIn(latest.grid),
    ]),
  );
  const said = new Set<string>();

  teams.forEach(({ grids: own, showing, ...team }, place) => {
    const shown = new Set(showing.flatMap(({ days }) => days.filter((day) => isInside(calendar, day))));
    const latest = justBefore(team.latest, calendar);
    const oldStart = latest.start ?? ANY_MONDAY;
    const time = new Timeline(calendar.start ?? dateAfter(oldStart, (7 - weekdayOfDate(oldStart)) % 7));

    function jobOf(grid: Grid, sheet: Worksheet): Job {
      const [original, reading] = [book.sheet(grid.sheet.name), read(grid)];
      return {
        ...parts[place],
        ...soundCodes(grid, keysFor(grid), reading, scenario, layout),
        scenario,
        layout,
        time,
        view: new View(grid, sheet, original, said),
        reading,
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

    const copies = copiesOf({ ...latest, from }, shown, calendar, time, own, teams.length > 1);
    for (const period of copies) {
      const copy = book.copy(model.sheet.name, period.name);
      fillTab(jobOf(model, copy), oldDays, { period });
      warnOf(model, 'layout.newTab', { tab: copy.name });
    }
    const gap = copies.length > 0 && calendar.start ? gapBefore(copies[0].from, own, time) : undefined;
    if (gap && place === 0)
      warnOf(model, 'layout.gap', { first: time.date(gap.from), last: time.date(gap.to - 1) });
    for (const { grid, days } of showing) {
      const sheet = book.sheet(grid.sheet.name);
      fillTab(jobOf(grid, sheet), days, { usual: grid.cells === model.cells ? usual : undefined });
      warnOf(grid, 'layout.replacedTab', { tab: sheet.name });
    }
  });

  if (policy.chosenTestDays?.length || policy.roster.some((line) => ownTestDays(scenario, line).length > 0))
    warnOf(teams[0].showing.at(0)?.grid ?? teams[0].latest.grid, 'layout.noTests');
  const bytes = book.pack(extension);
  for (const remark of book.lost) source.onWarning?.(noteOf(source.name, ...remark));
  return bytes;
}
