export interface Calendar {
  readonly days: number;
  /** The date of the first day, as `YYYY-MM-DD`. Without it, the first day is a Monday. */
  readonly start?: string;
  /** For each day, whether anyone works. */
  readonly open: readonly boolean[];
  /** The ward's roster periods that have some of these days. Without them, the horizon is one period. */
  readonly periods?: readonly Span[];
  /** An IANA name, such as `Europe/London`. Without it, every day has 24 hours. */
  readonly timeZone?: string;
  /** The first day of a week. The default is 0, which is Monday. */
  readonly weekStarts?: number;
  /** As `YYYY-MM-DD`, inside the horizon or not. Without a start they are days' numbers, from 1. */
  readonly holidays?: readonly string[];
  /** @internal In order, from a year before the horizon to its end. */
  readonly clockChanges?: readonly ClockChange[];
}

/** The clocks go forward `by` some minutes, or back if that is negative, when they show `at` minutes after day 0 began. */
export interface ClockChange {
  readonly at: number;
  readonly by: number;
}

/** The days from `from` up to, but not including, `to`. Those before day 0 lie in someone's history. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');
export const SATURDAY = 5;
export const SUNDAY = 6;
export const MINUTES_A_DAY = 1440;

const MILLISECONDS_A_DAY = 86_400_000;

type Horizon = Pick<Calendar, 'days' | 'start'>;

/** 0 is Monday. */
export function weekdayOf({ start }: Horizon, day: number): number {
  const first = start ? new Date(start).getUTCDay() + 6 : 0;
  return (((first + day) % 7) + 7) % 7;
}

/** The day's date as `YYYY-MM-DD`, if the horizon has a start. */
export function dateOf({ start }: Horizon, day: number): string | undefined {
  if (!start) return start;
  // Reading a sheet tries many dates, and `toISOString` is slow.
  const date = new Date(Date.parse(start) + day * MILLISECONDS_A_DAY);
  const digits = (number: number, count: number): string => String(number).padStart(count, '0');
  return `${digits(date.getUTCFullYear(), 4)}-${digits(date.getUTCMonth() + 1, 2)}-${digits(date.getUTCDate(), 2)}`;
}

/** The day on which a date falls, which may lie outside the horizon. */
export function dayOfDate(start: string, date: string): number {
  return Math.round((Date.parse(date) - Date.parse(start)) / MILLISECONDS_A_DAY);
}

/** "day 3 (Wed)", or "day 3 (Wed 6 Jan)" when the dates are known. */
export function describeDay(horizon: Horizon, day: number): string {
  return `day ${day + 1} (${shortDate(horizon, day)})`;
}

/** "Tue 12 Jan", or without dates "Tue". */
export function shortDate({ start }: Horizon, day: number): string {
  const date = start && new Date(Date.parse(start) + day * MILLISECONDS_A_DAY);
  const weekday = WEEKDAYS[date ? (date.getUTCDay() + 6) % 7 : ((day % 7) + 7) % 7].slice(0, 3);
  return date ? `${weekday} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()].slice(0, 3)}` : weekday;
}

/** The whole numbers from 0 up to, but not including, `count`. */
export function range(count: number): number[] {
  const numbers: number[] = [];
  for (let number = 0; number + 1 <= count; number++) numbers.push(number);
  return numbers;
}

export const daysOf = ({ from, to }: Span): number[] => range(to - from).map((day) => from + day);

export function isHoliday(calendar: Calendar, day: number): boolean {
  return calendar.holidays?.includes(dateOf(calendar, day) ?? String(day + 1)) ?? false;
}

/** The first day of the week that has a day. */
export function weekOf(calendar: Calendar, day: number, weekStarts = calendar.weekStarts ?? 0): number {
  return day - ((weekdayOf(calendar, day) - weekStarts + 7) % 7);
}
