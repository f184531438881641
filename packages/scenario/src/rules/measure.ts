// The one count behind limits and shares: days, hours, weekends or missed wishes, narrowed by shift, room and days.
import * as z from 'zod';
import { daysOf, MINUTES_A_DAY, SATURDAY, type Span, SUNDAY, weekdayOf, WEEKDAYS } from '../calendar.js';
import { elapsed, hoursGained } from '../clock.js';
import { readWeekday } from '../dates.js';
import { type Frame, isInARoom, isWork, partsOf } from '../frame.js';
import { days, naming, oneOrMore, shiftNames } from '../input/fields.js';
import type { Name } from '../input/resolver.js';
import type { Path } from '../notices.js';
import { OFF, REST } from '../roster.js';
import { listed } from '../words.js';
import { type DayClause, dayPoints } from './day.js';
import { allDuties, type Duties, either, isAllWork, namedDuties, namesOf, workDuties } from './duties.js';
import type { Line, RuleContext, RuleInput, Stated } from './kind.js';
import { roomFinder, type WardKeys } from './rooms.js';

export const MEASURE_KEYS = {
  count: z.enum(['days', 'hours', 'weekends', 'missedWishes']),
  shift: shiftNames.optional(),
  room: naming('rooms', oneOrMore).optional(),
  days: days.optional(),
};

export interface Measure {
  readonly count: 'days' | 'hours' | 'weekends' | 'missedWishes';
  /** Without it, every shift counts, and a day counts by its shift's `worth`. */
  readonly duties?: readonly number[];
  /** Set if only these rooms count. */
  readonly rooms?: readonly number[];
  /** Set if only these days count. Some may lie in the history. */
  readonly onDays?: readonly number[];
  /** @internal Those days as they were written. */
  readonly daysNamed?: readonly string[];
  /** @internal For `missedWishes`: the person's own. */
  readonly wishes?: readonly DayClause[];
}

/** The days over which a total is counted. */
export interface Window extends Span {
  readonly per: 'week' | 'period' | number;
  /** @internal Set for some hours by the clock. They start so many minutes after the midnight before `day`. */
  readonly clock?: { readonly hours: number; readonly day: number; readonly minutes: number };
}

/** Reads the keys of a count. `history` is the most days before the horizon that can matter. */
export function measureReader(
  { input, frame, resolver }: Pick<RuleInput<unknown, WardKeys>, 'input' | 'frame' | 'resolver'>,
  history: number,
): (path: Path, entry: z.infer<z.ZodObject<typeof MEASURE_KEYS>>) => Measure {
  const findShifts = resolver.setFinder('shift', [
    ['work', workDuties(frame).filter((duty) => !frame.shifts[duty - 1].parts)],
    ...['rest', OFF].map((word) => [word, [REST]] as const),
    ...namedDuties(frame).map(([name, duty]) => [name, [duty]] as const),
  ]);
  const findRooms = roomFinder(input, frame, resolver);
  return (path, { count, shift, room, days: given }) => {
    const duties = shift === undefined ? undefined : findShifts([...path, 'shift'], shift);
    const rooms = room === undefined ? undefined : findRooms([...path, 'room'], room);
    if (duties?.includes(REST) && count !== 'missedWishes')
      resolver.complain([...path, 'shift'], 'limit.ofRest');
    if (rooms && (count === 'weekends' || count === 'missedWishes'))
      resolver.complain([...path, 'room'], 'count.hasNoRoom', { count });
    return {
      count,
      duties,
      ...(rooms && rooms.length < frame.rooms.length && { rooms }),
      ...(given !== undefined && {
        onDays: resolver.daysWithPast([...path, 'days'], given, history),
        daysNamed: ([given].flat() as Name[]).map(String),
      }),
    };
  };
}

export const isNarrowed = ({ duties, rooms, onDays }: Measure): boolean => Boolean(duties ?? rooms ?? onDays);

/** A measure for one person. A wish about a shift counts if that shift does, and one about any work if all shifts do. */
export function ownMeasure<Own extends Measure>(measure: Own, clauses: readonly Stated[]): Own {
  if (measure.count !== 'missedWishes') return measure;
  const wishes = (clauses.filter(({ kind }) => kind === 'wish') as DayClause[])
    .filter(
      ({ duty = -1, day }) =>
        measure.duties?.includes(duty) !== false && measure.onDays?.includes(day) !== false,
    )
    .map((wish) => ({ ...wish, path: undefined, weight: 1 }));
  return { ...measure, wishes };
}

/**
 * A function that gives what each duty adds on a day, wherever it is worked. Days that are alike get the same list.
 * Of a weekend it gives both days, though the two count once.
 */
export function amountsFinder(
  frame: Pick<Frame, 'calendar' | 'shifts'>,
  { count, duties, rooms, onDays, wishes = [] }: Measure,
  clock?: Window['clock'],
): (day: number) => readonly number[] {
  const { calendar, shifts } = frame;
  const start = clock && elapsed(calendar, clock.day, clock.minutes);

  function amountOfPart(part: number, day?: number): number {
    const shift = shifts[part - 1];
    const hours = shift.hours + (day === undefined ? 0 : hoursGained(calendar, shift, day));
    const whole =
      count === 'hours' ? hours : duties ? 1 : count === 'days' ? shift.worth : Number(isWork(frame, part));
    if (!clock || day === undefined) return whole;
    // A shift's hours run from its start, and a day counts in the window in which its shift starts.
    const begins = (elapsed(calendar, day, shift.start ?? 0) - (start ?? 0)) / 60;
    if (count !== 'hours') return begins >= 0 && begins < clock.hours ? whole : 0;
    return Math.max(0, Math.min(clock.hours, begins + hours) - Math.max(0, begins));
  }

  const amountsOn = (day?: number): number[] =>
    allDuties(frame).map((duty) => {
      if (count === 'missedWishes')
        return wishes.reduce((sum, wish) => sum + (wish.day === day ? dayPoints(wish, duty) : 0), 0);
      const amounts = partsOf(frame, duty)
        .filter((part) => !duties || duties.includes(part) || duties.includes(duty))
        .filter((part) => !rooms || isInARoom(frame, part) || (duties && shifts[part - 1].onCall))
        .map((part) => amountOfPart(part, day));
      return count === 'hours' || (count === 'days' && !duties)
        ? amounts.reduce((a, b) => a + b, 0)
        : Math.max(0, ...amounts);
    });

  const [usual, nothing] = [amountsOn(), allDuties(frame).map(() => 0)];
  // A shift lasts up to two days.
  const changes = (count === 'hours' ? (calendar.clockChanges ?? []) : []).flatMap(({ at }) =>
    daysOf({ from: Math.floor(at / MINUTES_A_DAY) - 2, to: Math.floor(at / MINUTES_A_DAY) + 1 }),
  );
  const special = new Set([...changes, ...wishes.map(({ day }) => day)]);
  const [counted, known, first] = [
    onDays && new Set(onDays),
    new Map<number, number[]>(),
    weekdayOf(calendar, 0),
  ];
  return (day) => {
    if (counted?.has(day) === false || (count === 'weekends' && (((first + day) % 7) + 7) % 7 < SATURDAY))
      return nothing;
    if (!clock && !special.has(day)) return usual;
    return known.get(day) ?? (known.set(day, amountsOn(day)).get(day) as number[]);
  };
}

/** How much of something a line has in all, or in a window that may reach into a history. */
export function amountWorked(
  { frame, history, historyRooms }: RuleContext,
  measure: Measure,
  { pattern, rooms }: Pick<Line, 'pattern'> & Partial<Line>,
  { from, to, clock }: Span & Pick<Window, 'clock'> = { from: 0, to: pattern.length },
): number {
  const amountsOn = amountsFinder(frame, measure, clock);
  let [total, yesterday] = [0, 0];
  for (let day = from; day < to; day++) {
    const [duty = REST, room = -1] =
      day < 0 ? [history.at(day), historyRooms?.at(day)] : [pattern[day], rooms?.[day]];
    const amount = measure.rooms?.includes(room) === false ? 0 : amountsOn(day)[duty];
    const isCounted =
      measure.count === 'weekends' && yesterday > 0 && weekdayOf(frame.calendar, day) === SUNDAY;
    total += isCounted ? 0 : amount;
    yesterday = amount;
  }
  return total;
}

/** A measure among a message's parameters. */
export interface Counts {
  readonly count: Measure['count'];
  readonly shifts?: Duties;
  readonly rooms?: readonly string[];
  readonly days?: readonly string[];
}

export function countsOf(frame: Frame, { count, duties, rooms, daysNamed }: Measure): Counts {
  return {
    count,
    shifts: duties && (duties.length > 1 && isAllWork(frame, duties) ? 'work' : namesOf(frame, duties)),
    ...(rooms && { rooms: rooms.map((room) => frame.rooms[room].name) }),
    ...(daysNamed && { days: daysNamed }),
  };
}

/** "Night shift" and "Night shifts", or "hour in East on holidays" and its plural. */
export function unitOf({ count, shifts, rooms, days: named }: Counts): [singular: string, plural: string] {
  const names = shifts && shifts !== 'work' && either(shifts);
  const units = {
    days: shifts ? ['shift', 'shifts'].map((unit) => (names ? `${names} ${unit}` : unit)) : ['day', 'days'],
    hours: ['hour', 'hours'],
    weekends: ['weekend', 'weekends'],
    missedWishes: ['wish', 'wishes'],
  }[count];
  const of = names && count !== 'days' ? ` ${count === 'missedWishes' ? 'about' : 'of'} ${names}` : '';
  const where = `${rooms ? ` in ${listed(rooms, 'or')}` : ''}${named ? ` on ${listed(named.map(String).map(dayWord), 'or')}` : ''}`;
  return [units[0] + of + where, units[1] + of + where];
}

function dayWord(given: string): string {
  const weekday = readWeekday(given);
  return weekday === undefined
    ? /^\d+(\.\.\d+)?$/.test(given)
      ? `day ${given}`
      : given
    : `${WEEKDAYS[weekday]}s`;
}
