// The shifts that sickness has taken away, and whom to phone for them.
import { type Call, peopleToPhone } from '@rotaguard/planner';
import { coversPeriod, LIMITS } from '@rotaguard/scenario';
import { checkCover, dayOfDate, exceptionsIn } from '@rotaguard/scenario/internal';
import {
  assign,
  type Dates,
  dutiesIn,
  type Duty,
  type Edit,
  factsOf,
  type NewFact,
  periodAt,
  record,
  type Request,
  requestOf,
  type Spot,
  type Ward,
  type WardScenario,
} from '@rotaguard/ward';
import {
  addDays,
  awayIn,
  casesOf,
  dutiesBeneath,
  dutiesFor,
  earliest,
  exceptionFact,
  includes,
  isSame,
  latest,
  readLayer,
  rosteredDays,
  together,
  withoutEmptyPast,
} from '@rotaguard/ward/internal';

import { say } from '../words.js';
import { read } from './read.js';
import { withSkillsSpelt } from './skills.js';

type Taken = Spot & { readonly duty: Duty };

export interface OpenShift extends Taken {
  /** What the shift is still short of, in words. */
  readonly lacks: readonly string[];
}

/** Earliest first. */
function takenIn(ward: Ward, span: Dates): Taken[] {
  const [beneath, onLeave] = [dutiesBeneath(ward, span), awayIn(ward, span, ['leave', 'unpaidLeave'])];
  return [...awayIn(ward, span, ['sick'])]
    .flatMap(([person, days]) =>
      [...days].flatMap((day) => {
        const duties = onLeave.get(person)?.has(day) ? undefined : beneath.get(person)?.[day];
        return (duties ?? []).map((duty) => ({ person, date: addDays(span.from, day), duty }));
      }),
    )
    .sort((a, b) => a.date.localeCompare(b.date));
}

export function openShiftsIn(ward: Ward, view: WardScenario): OpenShift[] {
  const { scenario, policy, ids } = view;
  return takenIn(ward, view).flatMap((taken) => {
    const [shift, room] = [
      ids.shifts.indexOf(taken.duty.shift),
      ids.rooms.indexOf(taken.duty.room ?? ids.rooms[0]),
    ];
    if (shift < 0 || room < 0 || scenario.shifts[shift].booked) return [];
    const lacks = checkCover(scenario, policy.roster, dayOfDate(view.from, taken.date)).filter(
      (each) =>
        each.room === room && each.have < each.need && coversPeriod(scenario.shifts[shift], each.period),
    );
    return { ...taken, lacks: lacks.map(({ finding }) => say(withSkillsSpelt(view.input, finding))) };
  });
}

/** The ids of those who have been given a shift since its sickness was recorded. */
function coverOf(ward: Ward, { person, date, duty }: Taken): string[] {
  const span = { from: date, until: date };
  const causes = new Set(
    [
      ...factsOf(ward, span).filter((fact) => fact.kind === 'sick' && fact.person === person),
      ...casesOf(ward).flatMap((each) =>
        each.person === person && includes(each.home, date) ? each.reports : [],
      ),
    ].map(({ id }) => id),
  );
  const { at = '' } = ward.changes.find(({ rows }) => rows?.some(({ id }) => causes.has(id))) ?? {};
  const has = (duties: readonly Duty[] = []): boolean => duties.some((each) => isSame([each], [duty]));
  const before = readLayer(ward, 'duties', span, (change) => change.at <= at);
  return [...dutiesIn(ward, span)].flatMap(([id, [duties]]) =>
    has(duties) && !has(before.get(id)?.[0]) ? id : [],
  );
}

/** Those from the first day on show, or from today if that is earlier, up to a year ahead. */
export function openShifts(
  ward: Ward,
  span: Dates,
  today: string,
): (OpenShift & { readonly coveredBy: string[] })[] {
  const from = latest(earliest(span.from, today), addDays(span.until, 1 - LIMITS.days));
  const taken = takenIn(ward, { from, until: addDays(from, LIMITS.days - 1) });
  if (taken.length === 0) return [];
  const shifts = openShiftsIn(ward, read(ward, { from: taken[0].date, until: taken[taken.length - 1].date }));
  return shifts.map((shift) => ({ ...shift, coveredBy: coverOf(ward, shift) }));
}

/** A shift can break a rule on the days that follow it, which may lie in the next period. */
const DAYS_AFTER = 7;

export type Candidate = Omit<Call, 'person' | 'duty'> & {
  readonly person: string;
  /** What they have on that day, and what they would have. */
  readonly before: readonly Duty[];
  readonly after: readonly Duty[];
};

/** The days that a shift on some date bears on. */
function requestAround(ward: Ward, date: string): Request {
  const period = periodAt(ward, date);
  const rostered = rosteredDays(ward, { from: date, until: addDays(date, DAYS_AFTER) });
  const until = latest(period.until, addDays(date, rostered.lastIndexOf(true)));
  const from = latest(period.from, addDays(until, 1 - LIMITS.days));
  const span = withoutEmptyPast(ward, { from, until }, date);
  return requestOf(ward, 'mend', span, span.from);
}

export function phoneList(ward: Ward, date: string, { shift, room }: Duty): Candidate[] {
  const { scenario, policy, ids, from } = requestAround(ward, date);
  const open = {
    day: dayOfDate(from, date),
    duty: ids.shifts.indexOf(shift) + 1,
    room: ids.rooms.indexOf(room ?? ids.rooms[0]),
  };
  const duties = dutiesIn(ward, { from: date, until: date });
  return peopleToPhone(scenario, policy, open).map(({ person, duty, ...call }) => ({
    ...call,
    person: ids.staff[person],
    before: duties.get(ids.staff[person])?.[0] ?? [],
    after: dutiesFor(scenario, ids, duty, open.room),
  }));
}

/** Gives someone a shift, and accepts the breaches and the bends that their place on the phone list showed. */
export function agree(ward: Ward, date: string, { person, after, brokenRules, bentRules }: Candidate): Edit {
  function breachesIn(each: Ward): NewFact[] {
    const request = requestAround(each, date);
    return exceptionsIn(request.scenario, request.policy.roster)
      .filter(({ rule }) => [...brokenRules, ...bentRules].some((shown) => shown.rule === rule))
      .map((exception) => exceptionFact(request, exception));
  }
  const old = new Set(breachesIn(ward).map(({ id }) => id));
  const accept = (covered: Ward): Edit =>
    record(covered, ...breachesIn(covered).filter(({ id }) => !old.has(id)));
  return together(ward, 'assign', (each) => assign(each, [{ person, date, duties: after }]), accept);
}
