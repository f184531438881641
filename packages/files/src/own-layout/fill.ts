import { stylesOf } from './cells.js';
import { dutyWriter, type Lookup } from './duties.js';
import { withOthers } from './extents.js';
import { Habits } from './habits.js';
import type { Job } from './job.js';
import { sayStaleTotals } from './left-over.js';
import { Margins } from './margins.js';
import { layOutAnew, type NewPeriod } from './new-period.js';
import { type Page, pagesOf } from './pages.js';
import { postWriter } from './posts.js';
import { splitWeeks } from './reshape.js';
import type { Styles } from './styles.js';
import { recountSides, sidesOf } from './totals.js';

/** For each of a tab's labels. */
type Days = readonly (number | undefined)[];

/** How a tab is written. One with names in its cells has no habits of codes. */
export interface Manner {
  readonly pages: readonly Page[];
  readonly habits?: Habits;
  readonly styles: Styles;
}

/** @param usual Another tab's, for all that this one does not show. */
export function mannerOf(job: Job, days: Days, usual?: Manner): Manner {
  const { view } = job;
  const pages = withOthers(view, splitWeeks(pagesOf(view, days)));
  const habits = view.grid.cells === 'duties' ? new Habits(job, pages, usual?.habits) : undefined;
  return { pages, habits, styles: stylesOf(job, pages, usual?.styles) };
}

/** Learns a tab's manner while it is as it was read, gives it a new period's days if it is a copy, and fills it. */
export function fillTab(
  job: Job,
  days: Days,
  { period, usual }: { period?: NewPeriod; usual?: Manner },
): void {
  const { view } = job;
  // Days that the sheet shows twice count only once, and a copy has no use for the others.
  if (period && view.grid.blocks.length === 1)
    view.remove(
      'column',
      view.grid.superseded.flatMap(({ column, width }) =>
        view.originals.column.slice(column, column + width),
      ),
    );
  const { pages: old, habits, styles } = mannerOf(job, days, usual);
  const before: Lookup = (holder, day) => habits?.before(holder, day);
  const [margins, sides] = [new Margins(job, old, before), sidesOf(job, old, before)];
  const write = habits ? dutyWriter(job, habits, styles) : postWriter(job, old, styles);

  const pages = period
    ? layOutAnew(job, old, period, margins, sides)
    : old.map((page) => ({ ...page, model: page }));
  const now = write(pages);
  margins.recount(pages, now);
  recountSides(job, sides, pages, now);
  if (!period) sayStaleTotals(job, old, sides, margins.typedNumbers());
}
