import { Random, range, ScenarioError } from '@rotaguard/scenario';
import {
  apply,
  assign,
  changeSettings,
  dutiesIn,
  factsOf,
  merge,
  record,
  settingsOf,
  wardFrom,
} from '@rotaguard/ward';
import { datesOf, viewOf } from '@rotaguard/ward/internal';
import { afterEach, expect, test, vi } from 'vitest';
import { randomInput } from '../../../test/scenarios.js';
import { boardOf } from '../src/ward/board.js';
import { spanName, usualSpan } from '../src/ward/days.js';
import { clearAbsence, enter, swap } from '../src/ward/edits.js';
import { extrasOf, keepExtras } from '../src/ward/extras.js';
import { frameOf } from '../src/ward/frame.js';
import { changeKeepingHours, withKind } from '../src/ward/settings.js';
import { describeChange } from '../src/ward/history.js';
import {
  newWard,
  replaceShifts,
  SHIFT_SETS,
  withCallsLimited,
  withRulesFitted,
} from '../src/ward/new-ward.js';
import { addPasted, withoutAssumedHours } from '../src/ward/pasting.js';
import { check } from '../src/worker/checking.js';
import { Post } from '../src/worker/post.js';
import { JARGON } from './jargon.js';

afterEach(() => void vi.useRealTimers());

/** Valid wards with every kind of rule, and rosters that keep few of them. */
const WARDS = range(80).flatMap((seed) => {
  const random = new Random(seed, 3);
  try {
    const input = randomInput(seed, { days: 10, people: 5, strictness: 0.5, isGeneral: true });
    const empty = wardFrom(input, undefined, { start: '2027-01-04' });
    const { start } = settingsOf(empty, '2027-01-04').horizon;
    const span = { from: start, until: datesOf({ from: start, until: '2030-01-01' })[9] };
    const { ids } = viewOf(empty, span);
    const duty = () => ({ shift: random.pick(ids.shifts), room: random.pick(ids.rooms) });
    const cells = ids.staff.flatMap((person) =>
      datesOf(span).map((date) => ({ person, date, duties: random.below(3) ? [duty()] : [] })),
    );
    return [{ ward: apply(empty, assign(empty, cells)), span, ids, seed }];
  } catch (error) {
    if (error instanceof ScenarioError) return [];
    throw error;
  }
});

function board(ward, span) {
  const view = viewOf(ward, span);
  return boardOf(ward, view, frameOf(ward, view));
}

const changed = (ward, span, make) =>
  apply(ward, changeSettings(ward, make(settingsOf(ward, span.from)), { on: span.from, today: span.from }));

test('History says that the ward was given a name, or lost it', () => {
  const [{ ward, span }] = WARDS;
  const named = changed(ward, span, (settings) => ({ ...settings, title: 'Lime' }));
  const unnamed = changed(named, span, (settings) => ({ ...settings, title: undefined }));
  expect(unnamed.changes.slice(-2).map((each) => describeChange(unnamed, each))).toEqual([
    'Named the ward Lime.',
    "Removed the ward's name.",
  ]);
});

test('History names the rule that was changed', () => {
  const ward = newWard();
  const after = changed(ward, usualSpan(ward), (settings) => ({
    ...settings,
    everyone: { ...settings.everyone, minRestHours: 12 },
    budget: { max: 9 },
  }));
  expect(describeChange(after, after.changes.at(-1))).toBe(
    'Changed the rest between shifts and the budget under Rules.',
  );
});

test('a person or a room can be removed, and leaves a valid ward', () => {
  expect(WARDS.length).toBeGreaterThan(40);
  for (const { ward, span, ids } of WARDS)
    for (const list of ids.rooms.length > 1 ? ['staff', 'rooms'] : ['staff']) {
      const after = changed(ward, span, (settings) => ({
        ...settings,
        [list]: settings[list].toSpliced(1, 1),
      }));
      expect(check(after, span).problems).toEqual([]);
    }
});

test('whatever is typed or swapped over leave and sickness, clearing them gives the shifts that were there', () => {
  for (const { ward, span, ids, seed } of WARDS) {
    const [random, dates] = [new Random(seed), datesOf(span)];
    const [person, other] = ids.staff;
    const spots = dates.filter(() => random.below(2)).map((date) => ({ person, date }));
    const typing = (meaning) => (each) => enter(each, board(each, span), [[meaning, spots]]);
    const after = [
      typing(random.pick(['sick', 'paidLeave', 'leave'])),
      typing(random.pick(['sick', 'paidLeave', 'leave'])),
      typing(random.pick(['off', { duty: 1 }])),
      (each) => swap(each, spots, other),
    ].reduce((each, make) => apply(each, make(each)), ward);
    const [cleared, expected] = [after, ward].map((each) => apply(each, clearAbsence(each, spots)));
    expect(dutiesIn(cleared, span)).toEqual(dutiesIn(expected, span));
    expect(cleared.changes.map((each) => describeChange(cleared, each)).join(' ')).not.toMatch(JARGON);
  }
});

test('each broken rule that is accepted becomes an exception, which names the fact to take back', () => {
  let count = 0;
  for (const { ward, span } of WARDS) {
    const breach = check(ward, span).broken.find(({ acceptance }) => acceptance);
    if (!breach) continue;
    count++;
    const accepted = apply(ward, record(ward, breach.acceptance));
    const { broken, exceptions } = check(accepted, span);
    const isSame = ({ rule, message }) => rule === breach.rule && message === breach.message;
    expect(broken.filter(isSame)).toEqual([]);
    expect(exceptions.find(isSame)?.accepted).toEqual(
      factsOf(accepted).flatMap(({ id, kind }) => (kind === 'exception' ? id : [])),
    );
  }
  expect(count).toBeGreaterThan(30);
});

test('a fault is pointed out in the right person, though one before them is not in the dates on show', () => {
  const [{ ward, span }] = WARDS;
  const after = changed(ward, span, ({ staff: [first, second, third, ...rest], ...settings }) => ({
    ...settings,
    staff: [
      { ...first, from: '2031-01-01', until: undefined },
      second,
      { ...third, maxDays: 'lots' },
      ...rest,
    ],
  }));
  expect(check(after, span).problems.map(({ path }) => path)).toEqual([['staff', 2, 'maxDays']]);
});

test('trying other sets of shifts keeps their order, and leaves nothing of them behind', () => {
  const ward = newWard();
  const span = usualSpan(ward);
  const [usual, ...others] = Object.values(SHIFT_SETS);
  const after = [...others, usual, others[0], usual].reduce((each, shifts) => {
    const next = apply(each, replaceShifts(each, shifts, span.from));
    expect(settingsOf(next, span.from).shifts).toMatchObject(shifts);
    return next;
  }, ward);
  const [was, is] = [ward, after].map((each) => viewOf(each, span).input);
  expect(is).toEqual(was);
});

test('pasted people have their own hours, and a name that is taken stays in the box', () => {
  let ward = newWard();
  const on = usualSpan(ward).from;
  ward = apply(ward, keepExtras(ward, { pasted: 'Ann\t20\nBob\t37.5\nann\t30' }));
  ward = apply(ward, addPasted(ward, { on }));
  expect(settingsOf(ward, on).staff.map(({ name, fte }) => [name, 40 * fte])).toEqual([
    ['Ann', 20],
    ['Bob', 37.5],
  ]);
  expect(extrasOf(ward).pasted).toBe('ann\t30');
});

test('bank or agency staff have only the hours that they were given', () => {
  let ward = newWard();
  const on = usualSpan(ward).from;
  ward = apply(ward, keepExtras(ward, { pasted: 'Ann\t40\nBob\t\nAgency\t\nBank 2\t10\nCy Banks\t20' }));
  ward = apply(ward, addPasted(ward, { on }));
  const before = settingsOf(ward, on);
  expect(before.staff.map(({ fte }) => fte)).toEqual([1, 1, undefined, 0.25, 0.5]);
  expect(before.staff.flatMap(({ name, optional }) => (optional ? name : []))).toEqual(['Agency', 'Bank 2']);
  const after = { ...before, staff: before.staff.map((person) => ({ ...person, optional: true })) };
  expect(withoutAssumedHours(ward, before, after).staff.map(({ fte }) => fte)).toEqual([
    1,
    undefined,
    undefined,
    0.25,
    0.5,
  ]);
});

test('what stays in the box keeps its headings and columns, and a skill is spelt as the ward has it', () => {
  let ward = newWard();
  const on = usualSpan(ward).from;
  const pasted = 'Name,Team\n"Lee, Ann",ICU Lead\nBob,icu lead\nBob,Junior';
  ward = apply(ward, keepExtras(ward, { pasted, pastedAs: { uses: { 1: 'skill' } } }));
  ward = apply(ward, addPasted(ward, { on }));
  ward = apply(ward, keepExtras(ward, { pasted: extrasOf(ward).pasted.replace('Bob', 'Bob K') }));
  ward = apply(ward, addPasted(ward, { on }));
  expect(settingsOf(ward, on).staff.map(({ name, skills }) => [name, skills])).toEqual([
    ['Lee, Ann', ['ICU Lead']],
    ['Bob', ['ICU Lead']],
    ['Bob K', ['Junior']],
  ]);
  expect([extrasOf(ward).pasted, extrasOf(ward).pastedAs]).toEqual([undefined, undefined]);
});

test('a ward opens at today, or at the nearest period that has a roster', () => {
  const input = {
    version: 1 as const,
    horizon: { start: '2027-01-01', days: 31 },
    rooms: [{ name: 'Ward', teamSize: 1 }],
    staff: [{ name: 'Ann' }],
  };
  const empty = wardFrom(input as never);
  const [person] = viewOf(empty, { from: '2027-01-01', until: '2027-01-01' }).ids.staff;
  const ward = apply(
    empty,
    assign(
      empty,
      ['2027-01-01', '2027-03-31'].map((date) => ({ person, date, duties: [] })),
    ),
  );
  function opened(each, today) {
    vi.setSystemTime(`${today}T09:00:00`);
    return spanName(usualSpan(each));
  }
  expect(['2026-10-05', '2027-02-05', '2027-08-05'].map((today) => opened(ward, today))).toEqual([
    'January 2027',
    'February 2027',
    'March 2027',
  ]);
  expect(opened(empty, '2027-08-05')).toBe('August 2027');
});

test('a worker is sent only the changes that it lacks, also when one has come in between', () => {
  const [{ ward, span, ids }] = WARDS;
  const sickness = () => record(ward, { kind: 'sick', person: ids.staff[0], from: span.from });
  const [early, late] = [1e13, 2e13].map((now) => apply(ward, sickness(), { now }));
  const [page, worker] = [new Post(), new Post()];
  const counts = [ward, late, merge(late, early), ward].map((each) => {
    const parcel = structuredClone(page.pack(each));
    expect(worker.unpack(parcel)).toEqual(each);
    return 'ward' in parcel && parcel.ward.changes.length;
  });
  expect(counts).toEqual([2, 1, 2, 0]);
});

test('no finding, warning or fault names a key of the file, whatever is typed', () => {
  const numbersIn = (owner) =>
    Object.entries(owner).flatMap(([key, value]) =>
      typeof value === 'number'
        ? [{ owner, key }]
        : value && typeof value === 'object'
          ? numbersIn(value)
          : [],
    );
  const messages = new Set<string>();
  WARDS.forEach(({ ward, span, seed }) => {
    const random = new Random(seed);
    for (const typed of [undefined, 'lots', -1, 0, 0.5, 3, 40, 1e6]) {
      const input = structuredClone(settingsOf(ward, span.from));
      const { owner, key } = random.pick(
        numbersIn([input.staff, input.rooms, input.shifts, input.disease, input.everyone ?? {}]),
      );
      owner[key] = typed ?? owner[key];
      const { problems, warnings, broken, exceptions, gaps, wishes } = check(
        changed(ward, span, () => input),
        span,
      );
      for (const { message } of [problems, warnings, broken, exceptions, gaps, wishes].flat())
        messages.add(message);
    }
  });
  expect(messages.size).toBeGreaterThan(500);
  expect([...messages].filter((message) => JARGON.test(message))).toEqual([]);
});

test('when full time changes, the contracts of every date keep their hours', () => {
  const first = wardFrom({
    version: 1,
    horizon: { days: 31, start: '2027-01-01' },
    rooms: [{ name: 'Ward', teamSize: 1 }],
    staff: [{ name: 'Ann', fte: 0.75 }],
  });
  const january = settingsOf(first, '2027-01-01');
  const ward = apply(
    first,
    changeSettings(first, { ...january, staff: [{ ...january.staff[0], fte: 0.5 }] }, { from: '2027-03-01' }),
  );
  for (const on of ['2027-01-01', '2027-03-01']) {
    const changed = apply(
      ward,
      changeKeepingHours(ward, { ...settingsOf(ward, on), everyone: { fullTimeHours: 50 } }, { on }),
    );
    expect(['2027-01-01', '2027-03-01'].map((date) => 50 * settingsOf(changed, date).staff[0].fte)).toEqual([
      30, 20,
    ]);
  }
});

test('a skill that is lacking is named as the ward spells it', () => {
  const ward = wardFrom({
    version: 1,
    horizon: { days: 1, start: '2027-01-04' },
    rooms: [{ name: 'Ward', teamSize: 1, skills: { 'ICU Lead': 1 } }],
    staff: [{ name: 'Ann', skills: ['ICU Lead'] }, { name: 'Bob' }],
  });
  const span = { from: '2027-01-04', until: '2027-01-04' };
  const { ids } = viewOf(ward, span);
  const duties = [{ shift: ids.shifts[0], room: ids.rooms[0] }];
  const { gaps } = check(
    apply(ward, assign(ward, [{ person: ids.staff[1], date: span.from, duties }])),
    span,
  );
  expect(gaps.map(({ message }) => message)).toEqual([expect.stringContaining('"ICU Lead"')]);
});

test('while a ward is set up, its untouched rules follow the length of its shifts', () => {
  const ward = newWard();
  const before = settingsOf(ward, usualSpan(ward).from);
  const own = { ...before, everyone: { ...before.everyone, overtimeHours: 2 } };
  const { everyone } = withRulesFitted(own, {
    ...own,
    shifts: [{ name: 'Long', start: '07:00', end: '19:30' }],
  });
  expect(everyone).toMatchObject({ overtimeHours: 2, hoursTolerance: 13 });
  expect(everyone.runs[0]).toMatchObject({ of: 'work', max: 4 });
  expect(JSON.stringify(everyone)).not.toContain('Night');
});

test('the first on-call shift brings one limit on calls, which goes when the shift is worked again', () => {
  const ward = newWard();
  const before = settingsOf(ward, usualSpan(ward).from);
  const marked = withCallsLimited(before, withKind(before, 1, 'onCall'));
  for (const { everyone } of [marked, withRulesFitted(before, marked)])
    expect(everyone.runs.filter(({ of }) => String(of) === 'Late')).toEqual([
      { of: ['Late'], max: 2, bends: true },
    ]);
  expect(withCallsLimited(marked, withKind(marked, 1, 'worked')).everyone).toEqual(before.everyone);
  const removed = { ...marked, everyone: before.everyone };
  expect(withCallsLimited(removed, withKind(removed, 0, 'onCall')).everyone).toEqual(before.everyone);
});
