import { checkRoster, dateOf, parseScenario, Random, range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { randomInput } from '../../../test/scenarios.js';
import { boardOf } from '../src/month/board.js';
import {
  assign,
  bookLeave,
  clearMarks,
  cover,
  pin,
  recordSickness,
  swap,
  wish,
  withPlanned,
} from '../src/month/edits.js';
import { frameOf } from '../src/month/frame.js';
import { cellAt, type Month } from '../src/month/month.js';
import { oneByOne, renamed } from '../src/month/names.js';
import { monthOf, newWard, SHIFT_SETS, withShifts } from '../src/month/new-ward.js';
import { withPeriod } from '../src/month/period.js';
import { merge } from '../src/store/merge.js';
import { monthFromRelease } from '../src/store/released.js';
import { check } from '../src/worker/checking.js';
import { read } from '../src/worker/read.js';
import { JARGON } from './jargon.js';

const DAYS = 10;

/** A valid ward with every kind of rule, and a roster that keeps few of them. */
function randomMonths(count): Month[] {
  return range(count).flatMap((seed) => {
    const random = new Random(seed, 3);
    const input = oneByOne(randomInput(seed, { days: DAYS, people: 5, strictness: 0.5, isGeneral: true }));
    const cell = () => ({
      shift: String(random.pick(input.shifts).name),
      room: String(random.pick(input.rooms).name),
    });
    const lines = input.staff.map(({ name }) => ({
      name: String(name),
      days: range(DAYS).map(() => (random.below(3) ? cell() : null)),
    }));
    const roster = { roster: lines, chosenTestDays: [], absences: [] };
    const month = monthOf({ input, roster, settled: roster });
    return check(month, true).problems.length === 0 ? [month] : [];
  });
}
const MONTHS = randomMonths(80);

function findingsOf(month) {
  const { scenario, policy } = read(month);
  const { brokenRules, penalty } = checkRoster(scenario, policy.roster);
  return { penalty, rules: brokenRules.map(({ rule, day }) => `${rule} ${day}`) };
}

function shown(month) {
  const board = boardOf(month, frameOf(month.input));
  return board.lines.map((_, person) =>
    board.row(person).days.map(({ name, marks }) => [name, ...marks.map(({ words }) => words).sort()].join()),
  );
}

function randomEdit(random, { input }, day) {
  const spot = { name: random.pick(input.staff).name, day };
  const [cell, other] = [
    { shift: input.shifts[0].name, room: input.rooms[0].name },
    random.pick(input.staff.filter(({ name }) => name !== spot.name)).name,
  ];
  return random.pick([
    (month) => assign(month, [{ ...spot, cell }]),
    (month) => bookLeave(month, [spot], 'paidLeave'),
    (month) => recordSickness(month, [spot]),
    (month) => pin(month, [spot], true),
    (month) => swap(month, [spot], other),
    (month) => wish(month, [spot], { want: false }),
  ]);
}

test('new names for every person, room and shift change nothing that the rules find', () => {
  expect(MONTHS.length).toBeGreaterThan(40);
  for (const month of MONTHS) {
    let after = month;
    for (const kind of ['staff', 'rooms', 'shifts'] as const)
      for (const index of range(month.input[kind].length))
        after = renamed(after, kind, index, `New ${kind} ${index}`);
    expect(findingsOf(after).penalty).toBeCloseTo(findingsOf(month).penalty, 9);
    expect(findingsOf(after).rules).toEqual(findingsOf(month).rules);
  }
});

test('a person or a room can be removed, and leaves a valid ward', () => {
  for (const month of MONTHS) {
    expect(check(renamed(month, 'staff', 1, undefined), true).problems).toEqual([]);
    if (month.input.rooms.length > 1)
      expect(check(renamed(month, 'rooms', 1, undefined), true).problems).toEqual([]);
  }
});

test('when the period moves, each shift, leave and wish keeps its date', () => {
  const days = (month, ...slice) => shown(month).map((row) => row.slice(...slice));
  for (const month of MONTHS.filter(({ input }) => input.staff.every(({ until }) => until === undefined))) {
    const moved = withPeriod(month, dateOf(month.input.horizon, 3), DAYS);
    expect(days(moved, 0, DAYS - 3)).toEqual(days(month, 3));
  }
});

test('edits in two tabs merge to the same as one after the other, and either can be taken back alone', () => {
  MONTHS.forEach((month, seed) => {
    const random = new Random(seed);
    for (let round = 0; round < 5; round++) {
      const [mine, theirs] = [2, 7].map((day) => randomEdit(random, month, day));
      const merged = merge(month, mine(month), theirs(month));
      expect(shown(merged)).toEqual(shown(theirs(mine(month))));
      expect(shown(merge(mine(month), merged, month))).toEqual(shown(theirs(month)));
    }
  });
});

test('people who are added or renamed in two tabs are all kept', () => {
  const [month] = MONTHS;
  const adding = (name) => ({ ...month, input: { ...month.input, staff: [...month.input.staff, { name }] } });
  const names = ({ input }) => input.staff.map(({ name }) => name);
  expect(names(merge(month, adding('Ann'), adding('Bob')))).toEqual([...names(month), 'Ann', 'Bob']);

  const onLeave = bookLeave(month, [{ name: names(month)[0], day: 2 }], 'leave');
  const merged = merge(month, renamed(month, 'staff', 0, 'Zed'), onLeave);
  expect(names(merged)).toEqual(names(month).with(0, 'Zed'));
  expect(shown(merged)).toEqual(shown(onLeave));
});

test('a plan that arrives late leaves alone what was pinned, booked or reported meanwhile', () => {
  const [month] = MONTHS;
  const [{ name }] = month.roster.roster;
  const cell = month.roster.roster.flatMap(({ days }) => days).find(Boolean);
  const planned = { ...month.roster, roster: [{ name, days: range(DAYS).map(() => cell) }] };
  const blank = clearMarks(
    month,
    range(DAYS).map((day) => ({ name, day: day + 1 })),
  );
  const edited = recordSickness(
    bookLeave(assign(blank, [{ name, day: 1, cell: null }]), [{ name, day: 2 }], 'leave'),
    [{ name, day: 3 }],
  );
  expect([1, 2, 3, 4].map((day) => cellAt(withPlanned(edited, planned).roster, { name, day }))).toEqual([
    null,
    null,
    null,
    cell,
  ]);
});

test('a change is no longer listed once another edit has overtaken it', () => {
  const [month] = MONTHS;
  const spot = { name: month.roster.roster[0].name, day: 5 };
  const covered = cover(month, spot, month.roster.roster.flatMap(({ days }) => days).find(Boolean));
  const changes = (each) => boardOf(each, frameOf(each.input)).changes.length;
  expect([covered, recordSickness(covered, [spot])].map(changes)).toEqual([1, 0]);
});

test('trying other sets of shifts leaves nothing of them behind', () => {
  const ward = newWard();
  const [usual, ...others] = Object.values(SHIFT_SETS);
  expect([...others, usual].reduce(withShifts, ward).input).toEqual(ward.input);
});

test('half-typed work of the release opens, with its faults told', () => {
  const input = {
    version: 1,
    horizon: { days: 14 },
    disease: { incubationDays: 5, risk: { work: 'five', rest: 0.05 } },
    rooms: [{ name: 'Room', count: 'x', teamSize: 3 }],
    staff: [{ minDays: 6 }],
  };
  const month = monthFromRelease(JSON.stringify({ version: 1, input, pins: [] }));
  expect(check(month, false).problems.map(({ path }) => path.join('.'))).toEqual(
    expect.arrayContaining(['disease.risk.work', 'rooms.0.count', 'staff.0.name']),
  );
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
  MONTHS.forEach((month, seed) => {
    const random = new Random(seed);
    for (const typed of [undefined, 'lots', -1, 0, 0.5, 3, 40, 1e6]) {
      const input = structuredClone(month.input);
      const { owner, key } = random.pick(
        numbersIn([input.staff, input.rooms, input.shifts, input.disease, input.everyone ?? {}]),
      );
      owner[key] = typed ?? owner[key];
      for (const { message } of Object.values(check({ ...month, input }, true)).flat()) messages.add(message);
    }
  });
  expect(messages.size).toBeGreaterThan(500);
  expect([...messages].filter((message) => JARGON.test(message))).toEqual([]);
});

test('a ward is the same with its people and rooms listed one by one', () => {
  for (const seed of range(30)) {
    const input = randomInput(seed, { days: DAYS, people: 5, isGeneral: false });
    const [before, after] = [input, oneByOne(input)].map((each) => parseScenario(each));
    // The entries that the rules are of have moved.
    const rulesOf = ({ staff }) =>
      JSON.stringify(staff, (key, value) => (key === 'path' ? undefined : value));
    expect(rulesOf(after)).toEqual(rulesOf(before));
    expect(after.rooms).toEqual(before.rooms);
  }
});
