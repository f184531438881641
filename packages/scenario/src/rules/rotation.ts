// A pattern of shifts that some people go through in turn.
import * as z from 'zod';
import { range } from '../calendar.js';
import { type Frame, partsOf } from '../frame.js';
import {
  atLeastOne,
  atMost,
  flag,
  names,
  naming,
  day as oneDay,
  oneOrMore,
  points,
  whole,
} from '../input/fields.js';
import { type Named, peopleFinder } from '../input/people.js';
import { LIMITS } from '../limits.js';
import { type Day, dayOf } from '../notices.js';
import { REST } from '../roster.js';
import { type Duties, dutiesFinder, dutiesOf, either, toDo } from './duties.js';
import { bending, exceptOn, type RuleInput, type RuleKind, type Stated, weighted } from './kind.js';
import { dailySteps } from './steps.js';

export const ROTATIONS = z.array(
  z.strictObject({
    among: naming('staff', oneOrMore),
    pattern: naming(
      'sequence',
      names.min(1, atLeastOne('day')).max(LIMITS.days, atMost(LIMITS.days, 'days')),
    ),
    offset: whole(-LIMITS.days, LIMITS.days).optional(),
    start: oneDay.optional(),
    points: points.optional(),
    bends: flag.optional(),
  }),
);
type WardKeys = Partial<Record<'rotations', z.infer<typeof ROTATIONS>>>;

export interface RotationClause extends Stated {
  readonly type: 'rotation';
  readonly kind: 'rotations';
  /** The duties that will do on day 0, day 1 and so on. Then it starts again. */
  readonly cycle: readonly (readonly number[])[];
}

/** The days of a rotation that a message shows. */
const DAYS_SHOWN = 10;

const dueOn = ({ cycle }: RotationClause, day: number): readonly number[] => cycle[day % cycle.length];

export const rotation: RuleKind<
  RotationClause,
  { cycle: readonly Duties[]; first: Day; isSoft: boolean },
  { day: Day; due: Duties; works: Duties },
  Named,
  WardKeys
> = {
  read,
  steps: (clause) => dailySteps((day, duty) => !dueOn(clause, day).includes(duty), clause.weight),
  asks: ({ cycle, weight }, frame) => ({
    cycle: cycle.map((duties) => dutiesOf(frame, duties)),
    first: dayOf(frame.calendar, 0),
    isSoft: weight !== undefined,
  }),
  found: (clause, { frame }, { pattern }, day) => ({
    day: dayOf(frame.calendar, day),
    due: dutiesOf(frame, dueOn(clause, day)),
    works: dutiesOf(frame, [pattern[day]]),
  }),
  demand({ cycle, first, isSoft }, voice) {
    const days = cycle
      .slice(0, DAYS_SHOWN)
      .map((duties) => (duties !== 'work' && duties.includes(null) ? 'off' : either(duties)));
    return `${isSoft ? 'should' : 'must'} follow the rotation ${days.join(', ')}${cycle.length > DAYS_SHOWN ? ' and so on' : ''} from ${voice.day(first)}`;
  },
  breach: ({ day, due, works }, voice) =>
    `${toDo(works, 's')} on ${voice.day(day)} instead of ${due !== 'work' && due.includes(null) ? 'resting' : either(due)}`,
  waive: (clause, day) => exceptOn(clause, [day]),
  books: (clause, frame: Frame) =>
    range(frame.calendar.days).flatMap((day) => {
      const [duty] = dueOn(clause, day);
      const isNamed = dueOn(clause, day).every((each) => partsOf(frame, each).includes(duty));
      return duty !== REST && isNamed && !clause.except?.includes(day) ? { day, duty } : [];
    }),
};

/** Leave, a closed day and a booked duty each interrupt it, and it goes on as if they had not. */
function read({
  input: { rotations = [] },
  frame,
  contracts,
  clauses,
  resolver,
}: RuleInput<Named, WardKeys>): RotationClause[][] {
  if (rotations.length === 0) return [];
  const { calendar, shifts, staff } = frame;
  const findPeople = peopleFinder(
    contracts.map(({ entry }, person) => ({ name: staff[person].name, entry })),
    resolver,
  );
  const findDuties = dutiesFinder(frame, resolver);
  const found = staff.map((): RotationClause[] => []);

  function breaksOf(person: number): number[] {
    const { from, to } = contracts[person].employed;
    const away = (clauses[person] as readonly (Stated & { day?: number; duty?: number })[]).flatMap(
      ({ kind, day = -1, duty }) =>
        kind === 'leave' || kind === 'paidLeave' || (kind === 'fixed' && duty && shifts[duty - 1].booked)
          ? day
          : [],
    );
    return [...away, ...range(calendar.days).filter((day) => day < from || day >= to || !calendar.open[day])];
  }

  rotations.forEach((entry, index) => {
    const path = ['rotations', index];
    const lists = entry.pattern.map((name, place) => findDuties([...path, 'pattern', place], name));
    const start = entry.start === undefined ? 0 : (resolver.edge([...path, 'start'], entry.start) ?? 0);
    findPeople([...path, 'among'], entry.among).forEach((person, place) => {
      const first = (start + place * (entry.offset ?? 0)) % lists.length;
      const cycle = lists.map((_, day) => lists[(day - first + lists.length) % lists.length]);
      const clause = exceptOn<RotationClause>(
        { type: 'rotation', kind: 'rotations', cycle, path },
        breaksOf(person),
      );
      found[person].push(...weighted(clause, entry.points).map((each) => bending(each, entry.bends)));
    });
  });
  return found;
}
