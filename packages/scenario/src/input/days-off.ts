// What leave and holidays take off the hours of a contract.
import { type Calendar, daysOf, SATURDAY, weekdayOf, weekOf } from '../calendar.js';
import { groupBy } from '../group.js';
import type { DayOff } from '../rules/kind.js';
import type { PersonInput } from './schema.js';

const WORKING_DAYS_A_WEEK = 5;

type Keys = Pick<PersonInput, 'fte' | 'paidLeaveHours' | 'holidayHours'> & { readonly fullTimeHours: number };

/** The days on which the ward is open. */
export interface Opening {
  readonly isOpen: (day: number) => boolean;
  readonly daysAWeek: number;
}

/**
 * A day's hours count once: as a holiday's if that lowers them, and otherwise as paid leave before unpaid. Leave on such
 * a holiday is still leave, of no hours.
 */
export function daysOffOf(
  calendar: Calendar,
  keys: Keys,
  { paid, unpaid, holidays }: Readonly<Record<'paid' | 'unpaid' | 'holidays', readonly number[]>>,
  { isOpen, daysAWeek }: Opening,
): DayOff[] {
  const { fte = 1, fullTimeHours, paidLeaveHours, holidayHours = 0 } = keys;
  const aWeek = fte * fullTimeHours;
  const proRata = aWeek / (daysAWeek || 1);
  const aPaidDay =
    paidLeaveHours === undefined
      ? { hours: fullTimeHours / WORKING_DAYS_A_WEEK, proRata }
      : { hours: paidLeaveHours === 'pro-rata' ? proRata : paidLeaveHours };
  const ofHoliday = (day: number): number =>
    holidayHours === 'pro-rata'
      ? weekdayOf(calendar, day) < SATURDAY
        ? aWeek / WORKING_DAYS_A_WEEK
        : 0
      : holidayHours;
  const leave: DayOff[] = [
    ...unpaid.map((day) => ({ day, kind: 'unpaid' as const, hours: proRata })),
    ...paid.map((day) => ({ day, kind: 'paid' as const, ...aPaidDay })),
  ];
  const lowering = new Set(holidays.filter((day) => ofHoliday(day) > 0));
  const days: DayOff[] = [
    ...[...new Map(leave.map((each) => [each.day, each])).values()].map((each) =>
      lowering.has(each.day) ? { day: each.day, kind: each.kind, hours: 0 } : each,
    ),
    ...[...lowering].map((day) => ({ day, kind: 'holiday' as const, hours: ofHoliday(day) })),
  ];
  if (keys.fte === undefined) return days;

  // Monday to Friday is a week's leave, and no week counts for more. Hours that the ward has set stay as they are.
  const { weekStarts = 0 } = calendar;
  const weeks = groupBy(days, ({ day }) => weekOf(calendar, day, weekStarts < SATURDAY ? 0 : weekStarts));
  return [...weeks].flatMap(([from, own]) => {
    if (typeof paidLeaveHours === 'number' && own.some(({ kind }) => kind === 'paid')) return own;
    const weekdays = daysOf({ from, to: from + 7 }).filter(
      (day) => weekdayOf(calendar, day) < SATURDAY && isOpen(day),
    );
    const isWhole = weekdays.length > 0 && weekdays.every((day) => own.some((each) => each.day === day));
    const total = own.reduce((sum, { hours }) => sum + hours, 0);
    const isCapped = total > aWeek || (isWhole && total > 0);
    return isCapped
      ? own.map(({ day, kind, hours }) => ({ day, kind, hours: (hours * aWeek) / total }))
      : own;
  });
}
