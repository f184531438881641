import { dayOfDate } from '@rotaguard/scenario/internal';
import { dateAfter, weekdayOfDate } from '../grid/dating.js';

/** The dates of days that count from the start of a horizon. */
export class Timeline {
  private readonly start: string;
  private readonly firstWeekday: number;

  constructor(start: string) {
    this.start = start;
    this.firstWeekday = weekdayOfDate(start);
  }

  date(day: number): string {
    return dateAfter(this.start, day);
  }

  day(date: string): number {
    return dayOfDate(this.start, date);
  }

  /** 0 is Monday. */
  weekday(day: number): number {
    return (((this.firstWeekday + day) % 7) + 7) % 7;
  }

  /** The last day up to this one that is some weekday. */
  backTo(weekday: number, day: number): number {
    return day - ((this.weekday(day) - weekday + 7) % 7);
  }

  /** As `YYYY-MM`. */
  month(day: number): string {
    return this.date(day).slice(0, 7);
  }

  startsMonth(day: number): boolean {
    return this.date(day).endsWith('-01');
  }

  /** The first day of the next month. */
  nextMonth(day: number): number {
    const first = this.day(`${this.month(day)}-01`);
    return this.day(`${this.month(first + 31)}-01`);
  }
}

/** As in ISO 8601. */
export function weekNumber(date: string): number {
  const thursday = dateAfter(date, 3 - weekdayOfDate(date));
  return Math.floor(dayOfDate(`${thursday.slice(0, 4)}-01-01`, thursday) / 7) + 1;
}
