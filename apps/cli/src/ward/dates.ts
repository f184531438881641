// The dates that a command on a ward is about, where its flags leave some out.
import { LIMITS, readDate } from '@rotaguard/scenario';
import { type Dates, periodAt, type Ward } from '@rotaguard/ward';
import {
  addDays,
  earliest,
  extentOf,
  isDate,
  latest,
  rhythmOn,
  rosteredDays,
} from '@rotaguard/ward/internal';
import { misuse } from '../exit.js';

export interface DateFlags {
  readonly from?: string;
  readonly until?: string;
  readonly today?: string;
}

interface Dated {
  readonly ward: Ward;
  readonly today: string;
}

/** From a ward and the dates that were given, to all of a span. */
export type Spanning = (file: Dated, given: Partial<Dates>) => Dates;

export function dateIn<Text extends string | undefined>(flag: string, text: Text): string | Text {
  if (text === undefined) return text;
  const dates = readDate(text);
  return dates.length === 1 && isDate(dates[0]) ? dates[0] : misuse('usage.date', { flag, given: text });
}

export function datesIn(flags: DateFlags): Partial<Dates> {
  const [from, until] = [dateIn('--from', flags.from), dateIn('--until', flags.until)];
  if (from && until && until < from) misuse('usage.until');
  return { from, until };
}

/** One day, unless a last one is given. */
export function daysIn(flags: DateFlags & { readonly from: string }): Dates {
  const { from = '', until = from } = datesIn(flags);
  return { from, until };
}

const firstDateOf = (ward: Ward): string => rhythmOn(ward, '1900-01-01').start;

/** The last of the days that are rostered without a break from a date on, or the day before it if it has no roster. */
export function rosteredUntil(ward: Ward, from: string): string {
  const until = earliest(extentOf(ward)?.until ?? from, addDays(from, LIMITS.days - 1));
  return addDays(
    from,
    [...(until < from ? [] : rosteredDays(ward, { from, until })), false].indexOf(false) - 1,
  );
}

/** The period of a date that was given, or else the one with a roster that is nearest to today. */
export const aPeriod: Spanning = ({ ward, today }, { from, until }) => {
  const nearest = latest(firstDateOf(ward), earliest(today, extentOf(ward)?.until ?? today));
  const period = periodAt(ward, from ?? until ?? nearest);
  return { from: from ?? period.from, until: until ?? period.until };
};

/** By default from the first day to come that has no roster, so that no roster is planned away unasked. */
export const aPeriodToPlan: Spanning = (file, given) => {
  if (given.from ?? given.until) return aPeriod(file, given);
  const first = latest(file.today, firstDateOf(file.ward));
  return aPeriod(file, { from: addDays(rosteredUntil(file.ward, first), 1) });
};

/** By default from today to the last day that is rostered. */
export const theRoster: Spanning = (file, { from: given, until }) => {
  const from = given ?? earliest(latest(file.today, firstDateOf(file.ward)), until ?? '9');
  const last = rosteredUntil(file.ward, latest(from, file.today, firstDateOf(file.ward)));
  const known = last < file.today ? rosteredUntil(file.ward, from) : last;
  return { from, until: until ?? earliest(latest(from, known), addDays(from, LIMITS.days - 1)) };
};
