// The months of one ward of an earlier release, joined into one record.
import { LIMITS, readDate } from '@rotaguard/scenario';
import { dayOfDate, listed } from '@rotaguard/scenario/internal';
import { apply, type Dates, type Duty, settingsOf, type Ward } from '@rotaguard/ward';
import { addDays, type Cell, emptyWard, isDate, lengthOf, meets, nextMonday } from '@rotaguard/ward/internal';
import { datesName, duringWithYear, spanName } from '../../ward/days.js';
import { isEqual } from '../../ward/equal.js';
import { keepExtras } from '../../ward/extras.js';
import { toText } from '../workbook.js';
import { addMonth, shiftsOf, unshownIn } from './add-month.js';
import type { Month } from './month.js';
import { withRenames } from './renames.js';

interface Dated {
  readonly month: Month;
  readonly span: Dates;
  readonly wasDated: boolean;
  readonly lines: readonly string[];
}

export interface Circumstances {
  readonly workbook?: Uint8Array;
  /** Whether it has been taken over before, and the earlier release has changed it since. */
  readonly isAgain?: boolean;
  /** Whether an edit of a closing tab had to give way to a later one. */
  readonly hasClash?: boolean;
}

const IS_LEFT = 'It has been left in this browser as it was.';

const titleIn = (month: Month): string => (month as Partial<Month>).input?.title ?? 'Ward without a name';

function dated(month: Month): Dated {
  const { start, days, dateOrder } = month.input.horizon;
  const readings = typeof start === 'string' ? readDate(start, dateOrder).filter(isDate) : [];
  const [wasDated, isLength] = [
    readings.length === 1,
    Number.isInteger(days) && days >= 1 && days <= LIMITS.days,
  ];
  const from = wasDated ? readings[0] : nextMonday();
  const span = {
    from,
    until: addDays(from, (isLength ? days : (month.roster?.roster.at(0)?.days.length ?? 28)) - 1),
  };
  const horizon = { ...month.input.horizon, start: from, days: lengthOf(span) };
  const line = `Work that had no ${start === undefined || !isLength ? '' : 'usable '}${wasDated ? 'last day' : 'dates'} now runs ${duringWithYear(span)}.`;
  return {
    month: { ...month, input: { ...month.input, horizon } },
    span,
    wasDated,
    lines: wasDated && isLength ? [] : [line],
  };
}

/** Of two copies of a month, the one that the staff have been given, or else the one with more done to it. */
function workIn({ month: { previous, settled, pins = [], roster, declined = [], input } }: Dated): number {
  const entered = pins.length + declined.length + (roster?.absences.length ?? 0);
  return (
    1e12 * Number(Boolean(previous)) +
    1e11 * Number(Boolean(settled)) +
    1e7 * entered +
    JSON.stringify(input).length
  );
}

/** One ward in the making. */
class Joiner {
  ward = emptyWard();
  readonly lines: string[] = [];
  readonly added: (Dated & { readonly shifts: readonly Cell<Duty[]>[] })[] = [];

  /** Says whether it could. */
  add(next: Dated): boolean {
    const { month, span, wasDated } = next;
    try {
      const last = this.added.at(-1);
      const { input, renames } = last
        ? withRenames(
            month.input,
            {
              month: last.month,
              settings: settingsOf(this.ward, last.span.from),
              days: Math.min(lengthOf(last.span), dayOfDate(last.span.from, span.from)),
            },
            span.from,
          )
        : { input: month.input, renames: [] };
      const ward = addMonth(this.ward, { ...month, input }, span, wasDated);
      this.added.push({ ...next, shifts: shiftsOf(ward, month, span) });
      this.ward = ward;
      this.lines.push(
        ...next.lines,
        ...renames.map(
          ([old, fresh]) =>
            `“${fresh.name}” in ${spanName(span)} was taken to be a new name for “${old.name}”.`,
        ),
      );
      return true;
    } catch {
      return false;
    }
  }

  /** With the page's own options and notes, of which the latest month's hold. */
  finished(workbook: Uint8Array | undefined, lines: readonly string[]): Ward {
    const months = this.added.map(({ month }) => month);
    const last = <Key extends keyof Month>(key: Key): Month[Key] | undefined =>
      months.findLast((month) => month[key] !== undefined)?.[key];
    const notes = [
      ...lines.map((message) => ({ file: '', place: '', message })),
      ...months.flatMap((month) => month.notes ?? []),
    ];
    const extras = {
      ...{
        step: last('step'),
        sheet: last('sheet'),
        tests: last('tests'),
        seconds: last('seconds'),
        verdict: months.at(-1)?.verdict,
      },
      pasted: months.flatMap(({ pasted }) => pasted ?? []).join('\n') || undefined,
      workbook: workbook && toText(workbook),
      notes: notes.length > 0 ? notes : undefined,
    };
    return apply(this.ward, keepExtras(this.ward, extras));
  }
}

const retitled = (each: Dated, addition: string): Dated => ({
  ...each,
  month: {
    ...each.month,
    input: { ...each.month.input, title: `${titleIn(each.month).slice(0, 150)} (${addition})` },
  },
});

/** The first ward has the months that follow one another. Any month that cannot be in it whole is a further ward. */
export function joinMonths(
  given: readonly Month[],
  { workbook, isAgain, hasClash }: Circumstances = {},
): { wards: Ward[]; lines: string[] } {
  const lines: string[] = [];
  const months = given
    .flatMap((month) => {
      try {
        return isAgain ? retitled(dated(month), 'changed later') : dated(month);
      } catch {
        lines.push(`A month is damaged, and could not be opened. ${IS_LEFT}`);
        return [];
      }
    })
    .sort(
      (a, b) =>
        Number(b.wasDated) - Number(a.wasDated) ||
        a.span.from.localeCompare(b.span.from) ||
        workIn(b) - workIn(a),
    );

  const [main, apart] = [new Joiner(), [] as [Dated, string][]];
  for (const each of months) {
    const last = main.added.at(-1);
    if (last && !each.wasDated) apart.push([each, 'A month had no dates']);
    else if (last?.span.from !== each.span.from) {
      if (!main.add(each))
        apart.push([each, `${spanName(each.span)} could not be joined to the other months`]);
    } else if (!isEqual({ ...last.month, id: '' }, { ...each.month, id: '' }))
      apart.push([
        each,
        `Two months began with ${spanName(each.span)}. The one with more work in it was joined to the rest`,
      ]);
  }
  for (const each of main.added) {
    const unshown = unshownIn(main.ward, each.shifts, each.span);
    const other = main.added.find(({ span }) => span.from > each.span.from && meets(span, each.span));
    if (other && unshown.length > 0)
      apart.push([
        each,
        `${spanName(each.span)} overlapped ${spanName(other.span)}, whose shifts now hold on the days that they shared`,
      ]);
    else
      for (const { name, dates } of unshown)
        lines.push(
          `${name} had work on ${listed(dates.map(datesName), 'and')}, but is away or not on the staff then. The shifts come back if you change that.`,
        );
  }

  const others = apart.flatMap(([each, reason]) => {
    const [joiner, own] = [new Joiner(), retitled(each, `other ${spanName(each.span)}`)];
    const isAdded = joiner.add(own);
    lines.push(
      isAdded
        ? `${reason}. Nothing is lost: see “${titleIn(own.month)}” under All wards.`
        : `${spanName(each.span)} is damaged, and could not be opened. ${IS_LEFT}`,
    );
    return isAdded ? joiner.finished(workbook, joiner.lines) : [];
  });
  if (isAgain)
    lines.push(
      'The earlier release changed this ward after it had been opened here, so it is now here twice.',
    );
  if (hasClash) lines.push('An edit in a tab that was closed gave way to a later edit of the same thing.');
  if (!workbook && months.some(({ month }) => month.sheet))
    lines.push('The sheet that this ward was started from was no longer in this browser.');
  const all = [...main.lines, ...lines];
  const title = titleIn((main.added.at(-1) ?? months.at(-1))?.month ?? given[0]);
  return {
    wards: [...(main.added.length > 0 ? [main.finished(workbook, all)] : []), ...others],
    lines: all.map((line) => `${title}: ${line}`),
  };
}
