// A rule for or against a duty on one day: leave, a fixed shift, a wish, or a day of a published roster.
import * as z from 'zod';
import type { Frame } from '../frame.js';
import { days, flag, name, naming, points, shiftName } from '../input/fields.js';
import type { Name, Resolver } from '../input/resolver.js';
import { type Day, dayOf, type Path } from '../notices.js';
import { REST } from '../roster.js';
import {
  type Duties,
  dutiesOf,
  dutiesWith,
  dutyFinder,
  either,
  namesOf,
  toDo,
  workDuties,
} from './duties.js';
import { byEntry, type Contract, entriesOf, type RuleInput, type RuleKind, type Stated } from './kind.js';
import { dailySteps } from './steps.js';
import { unavailableReader } from './unavailable.js';

export const DAY_KEYS = {
  leave: days,
  paidLeave: days,
  unavailable: z.array(z.strictObject({ days, shift: shiftName.optional() })),
  fixed: z.array(
    z.strictObject({ days, shift: shiftName.optional(), room: naming('rooms', name).optional() }),
  ),
  wishes: z.array(
    z.strictObject({ days, shift: shiftName.optional(), want: flag, weight: points.optional() }),
  ),
};
export type DayKeys = Partial<z.infer<z.ZodObject<typeof DAY_KEYS>>>;

interface OnOneDay extends Stated {
  readonly type: 'day';
  readonly day: number;
  /** Without it, any shift. */
  readonly duty?: number;
  /** @internal The duties that count as that, where calls make them more or fewer. */
  readonly duties?: readonly number[];
  /** @internal For a duty that is barred because it runs into a later day: that day. */
  readonly runsInto?: number;
}

/** `keep` is a day of a published roster, which a replan pays to change, or to move to another room. */
export type DayClause = OnOneDay &
  (
    | { readonly kind: 'leave' | 'paidLeave' | 'unavailable' }
    | { readonly kind: 'fixed'; readonly room?: number }
    | { readonly kind: 'wish'; readonly want: boolean; readonly weight: number }
    | { readonly kind: 'keep'; readonly duty: number; readonly room: number; readonly weight: number }
  );

/** What a duty on a clause's own day costs, or `Infinity` if it breaks the clause. */
export function dayPoints(clause: DayClause, duty: number): number {
  const isWorked =
    clause.duties?.includes(duty) ?? (clause.duty === undefined ? duty !== REST : duty === clause.duty);
  return isWorked === isWanted(clause) ? 0 : (clause.weight ?? Infinity);
}

function isWanted(clause: DayClause): boolean {
  return clause.kind === 'wish' ? clause.want : clause.kind === 'fixed' || clause.kind === 'keep';
}

export interface Asks {
  readonly kind: DayClause['kind'];
  readonly day: Day;
  readonly duties: Duties;
  readonly isWanted: boolean;
  readonly room?: string;
  readonly runsInto?: Day;
}

const ABSENT = { leave: 'on leave', paidLeave: 'on paid leave', unavailable: 'unavailable' };

export const day: RuleKind<DayClause, Asks, { works: Duties }, DayKeys> = {
  read,
  steps: (clause) =>
    dailySteps((today, duty) => today === clause.day && dayPoints(clause, duty) > 0, clause.weight),
  asks: (clause, frame) => ({
    kind: clause.kind,
    day: dayOf(frame.calendar, clause.day),
    duties:
      clause.duty === undefined ? 'work' : (clause.kind in ABSENT ? namesOf : dutiesOf)(frame, [clause.duty]),
    isWanted: isWanted(clause),
    room: clause.kind === 'fixed' && clause.room !== undefined ? frame.rooms[clause.room].name : undefined,
    ...(clause.runsInto !== undefined && { runsInto: dayOf(frame.calendar, clause.runsInto) }),
  }),
  found: (clause, { frame }, { pattern }) => ({
    works: clause.kind in ABSENT ? 'work' : dutiesOf(frame, [pattern[clause.day]]),
  }),
  demand({ kind, duties, room, ...asks }, voice) {
    const on = `on ${voice.day(asks.day)}`;
    if (kind === 'fixed') return `must ${toDo(duties)}${room === undefined ? '' : ` in ${room}`} ${on}`;
    if (kind === 'keep') return `was to ${toDo(duties)} ${on}`;
    if (kind === 'wish') return `asked ${asks.isWanted ? '' : 'not '}to ${toDo(duties)} ${on}`;
    if (asks.runsInto)
      return `is unavailable on ${voice.day(asks.runsInto)}, so may work no ${either(duties)} ${on}`;
    return `is ${ABSENT[kind]}${duties === 'work' ? '' : ` for ${either(duties)}`} ${on}`;
  },
  breach: ({ works }) => `${toDo(works, 's')} then`,
  waive: (clause, absent) => (clause.day === absent ? undefined : clause),
  end: (clause) => clause,
  books: ({ kind, day: on, duty }) =>
    (kind === 'fixed' || kind === 'keep') && duty ? [{ day: on, duty }] : [],
  isBinding: ({ weight }) => weight === undefined,
};

function read({ frame, contracts, resolver }: RuleInput<DayKeys>): DayClause[][] {
  const { calendar, rooms } = frame;
  const onDays = daysReader(frame, resolver);
  const findRoom = resolver.finder(
    'room',
    rooms.map((room) => room.name),
  );
  const readUnavailable = unavailableReader(frame, resolver);

  return byEntry(contracts, (contract: Contract<DayKeys>): DayClause[] => {
    const leave = (['leave', 'paidLeave'] as const).flatMap((kind) => {
      const path = [...contract.path, kind];
      const open = resolver.days(path, contract.entry[kind]).filter((each) => calendar.open[each]);
      return open.map((each) => ({ type: 'day', kind, day: each, path }) as const);
    });
    const unavailable = entriesOf(contract, 'unavailable').flatMap(({ entry, path }) =>
      readUnavailable(path, entry).map(
        (bar) => ({ type: 'day', kind: 'unavailable', ...bar, path }) as const,
      ),
    );
    const fixed = entriesOf(contract, 'fixed').flatMap(({ entry, path }) => {
      const room = entry.room === undefined ? undefined : findRoom([...path, 'room'], entry.room);
      return onDays(path, entry, true).map(
        (on) => ({ ...on, kind: 'fixed', room: on.duty === REST ? undefined : room }) as const,
      );
    });
    const placed = fixed.filter(({ room }) => room !== undefined);
    const roomOn = new Map(placed.map((each) => [each.day, each.room]));
    const clash = placed.find((each) => each.room !== roomOn.get(each.day));
    if (clash) resolver.complain([...contract.path, 'fixed'], 'fixed.twoRooms', { index: clash.day });
    return [
      ...leave,
      ...unavailable,
      ...fixed,
      ...(contract.entry.wishes ? wishesOf(contract, frame, resolver) : []),
    ];
  });
}

export function wishesOf(
  contract: Contract<DayKeys>,
  frame: Pick<Frame, 'shifts'>,
  resolver: Resolver,
): DayClause[] {
  const onDays = daysReader(frame, resolver);
  return entriesOf(contract, 'wishes').flatMap(({ entry, path }) =>
    onDays(path, entry, entry.want).map(
      (on) => ({ ...on, kind: 'wish', want: entry.want, weight: entry.weight ?? 1 }) as const,
    ),
  );
}

/** Reads an entry's days and shift. A call on top changes nothing of a shift, and a call alone is no work to whoever wants some. */
function daysReader(
  frame: Pick<Frame, 'shifts'>,
  resolver: Resolver,
): (path: Path, entry: { days: Name | Name[]; shift?: Name }, isWanted: boolean) => Omit<OnOneDay, 'kind'>[] {
  const [findDuty, hasCalls] = [dutyFinder(frame, resolver), frame.shifts.some(({ onCall }) => onCall)];
  return (path, entry, wants) => {
    const duty = entry.shift === undefined ? undefined : findDuty([...path, 'shift'], entry.shift);
    const duties =
      hasCalls && (duty ? dutiesWith(frame, [duty]) : duty === undefined && wants && workDuties(frame));
    return resolver
      .days([...path, 'days'], entry.days)
      .map((each) => ({ type: 'day', day: each, duty, ...(duties && { duties }), path }));
  };
}
