import { checkRoster, nameRoster, parseScenario, Random, range } from '@rotaguard/scenario';
import { accountsOf } from '@rotaguard/scenario/internal';
import { expect, test } from 'vitest';
import { aimsOf, hoursEntry, shareEntries, sharePoints } from '../../../test/plain/accounts.js';
import { isOpen } from '../../../test/plain/calendar.js';
import { isCountedDay, totalOf } from '../../../test/plain/counts.js';
import { longestShift } from '../../../test/plain/duties.js';
import { plainPeople } from '../../../test/plain-reading.js';
import { randomHorizon, withRandomTimes } from '../../../test/random-terms.js';
import { lineOf, pointsOf, randomPattern } from '../../../test/trials.js';

const COUNTS = [
  { count: 'days' },
  { count: 'days', shift: 'Night' },
  { count: 'days', shift: 'Call' },
  { count: 'days', days: 'holidays' },
  { count: 'days', days: 'sun', shift: 'Day' },
  { count: 'days', room: 'East' },
  { count: 'hours' },
  { count: 'hours', shift: 'Night' },
  { count: 'weekends' },
  { count: 'missedWishes' },
];

/** Five people on two to four weeks, with limits too wide to bind a share. */
function wardInput(seed, count, hasContracts) {
  const random = new Random(seed, 4);
  const maybe = (make, chance = 0.2) => (random.fraction() < chance ? make() : undefined);
  const days = 14 + random.below(15);
  const day = () => 1 + random.below(days);
  const spell = (first = day()) => `${first}..${Math.min(days, first + random.below(10))}`;
  const horizon = { ...randomHorizon(random, days), closed: maybe(() => 'sat') };
  const person = (index) => ({
    name: `P${index}`,
    group: index < 4 ? 'Team' : undefined,
    ...(hasContracts && {
      fte: random.pick([0.5, 0.8, 1]),
      hoursTolerance: 500,
      paidLeaveHours: maybe(() => random.pick(['pro-rata', 6]), 0.4),
      holidayHours: maybe(() => random.pick(['pro-rata', 6]), 0.4),
    }),
    leave: maybe(spell, 0.3),
    paidLeave: maybe(spell, 0.4),
    wishes: range(3).map(() => ({
      days: day(),
      shift: maybe(() => 'Night', 0.5),
      want: random.below(2) === 1,
    })),
    carried: { ...maybe(() => ({ Share: random.below(41) / 4 - 5 }), 0.5) },
    ...(index > 1 &&
      maybe(
        () =>
          random.pick([
            { from: 5 },
            { until: days - 4 },
            { optional: true },
            { supernumerary: true },
            { maxShifts: { Night: 0 } },
            { maxShifts: { Day: 0, Call: 0 } },
            { rooms: [random.pick(['East', 'West'])] },
          ]),
        0.4,
      )),
  });
  return {
    version: 1,
    horizon,
    shifts: [
      ...withRandomTimes(random, [{ name: 'Day' }, { name: 'Night' }]),
      { name: 'Call', hours: 4, onCall: true },
    ],
    rooms: ['East', 'West'].map((name) => ({ name, teamSize: 1 })),
    everyone: { fullTimeHours: 37.5 },
    staff: range(5).map(person),
    shares: [{ name: 'Share', ...count, among: maybe(() => 'Team', 0.3), points: 1 + random.below(5) }],
  };
}

function trialOf(input, seed) {
  const random = new Random(seed, 5);
  const scenario = parseScenario(input);
  const roster = input.staff.map((_, person) =>
    lineOf(person, randomPattern(scenario, random), () => random.below(scenario.rooms.length)),
  );
  const lines = nameRoster(scenario, roster).map(({ days }, person) => ({
    entry: input.staff[person],
    days,
  }));
  return { scenario, roster, people: plainPeople(input, lines) };
}

const rounded = (entries) =>
  entries.map((entry) =>
    Object.fromEntries(
      ['done', 'due', 'excused', 'carried', 'balance'].map((key) => [
        key,
        entry[key] && Math.round(1000 * entry[key] + 0.01) / 1000 + 0,
      ]),
    ),
  );

test('the account of hours is that of a plain reading, with leave by the week, holidays and the clock', () => {
  for (const seed of range(60)) {
    const given = wardInput(seed, COUNTS[0], true);
    const staff = given.staff.map((entry, at) => ({
      ...entry,
      carried: { hours: 7.5 * ((seed + at) % 5) - 15 },
    }));
    const { scenario, roster, people } = trialOf({ ...given, staff }, seed);
    expect(rounded(accountsOf(scenario, { roster })[0].entries), `seed ${seed}`).toEqual(
      rounded(people.map(hoursEntry)),
    );
  }
});

test('hours cost points when they leave the balance over half a shift from nothing, and more for each further hour', () => {
  const sides = new Set();
  for (const seed of range(30)) {
    const given = wardInput(seed, COUNTS[0], true);
    const entry = { ...given.staff[0], carried: { hours: 5 * (seed % 13) - 30 } };
    const input = { ...given, staff: [entry], shares: undefined };
    const shift = longestShift(input);
    const trials = range(15).map((attempt) => {
      const { scenario, roster, people } = trialOf(input, 100 * seed + attempt);
      const { unmetWishes } = checkRoster(scenario, roster);
      const points = pointsOf(unmetWishes.filter(({ rule }) => rule === 'carried'));
      return { balance: hoursEntry(people[0]).balance, points };
    });
    for (const { balance, points } of trials) {
      const label = `seed ${seed}, a balance of ${balance}`;
      expect(points > 0, label).toBe(Math.abs(balance) > shift / 2 + 1e-9);
      const further = trials.filter((other) => other.balance / balance > 1 + 1e-9);
      if (points > 0)
        expect(
          further.filter((other) => other.points <= points),
          label,
        ).toEqual([]);
      sides.add(points > 0 ? Math.sign(balance) : 0);
    }
  }
  expect([...sides].sort()).toEqual([-1, 0, 1]);
});

test('nights, weekend days, holidays and refusals are counted unasked', () => {
  const counts = {
    nights: { count: 'days', shift: 'Night' },
    weekends: { count: 'days', days: 'weekends' },
    holidays: { count: 'days', days: 'holidays' },
    refusals: { count: 'missedWishes' },
  };
  for (const seed of range(20)) {
    const input = wardInput(seed, COUNTS[0], true);
    const { scenario, roster, people } = trialOf(input, seed);
    const accounts = accountsOf(scenario, { roster });
    for (const [name, count] of Object.entries(counts))
      expect(
        accounts.find((account) => account.name === name).entries.map(({ done }) => done),
        `seed ${seed}, ${name}`,
      ).toEqual(people.map((person) => totalOf(person, count, range(input.horizon.days))));
  }
});

test.each(COUNTS)('the dues and balances of a share of %j are those of a plain reading', (count) => {
  let leftOut = 0;
  for (const seed of range(30)) {
    const input = wardInput(seed, count, seed % 3 > 0);
    const { scenario, roster, people } = trialOf(input, seed);
    const { entries } = accountsOf(scenario, { roster }).find(({ name }) => name === 'Share');
    const plain = shareEntries(input, people, input.shares[0]);
    expect(rounded(entries), `seed ${seed}`).toEqual(rounded(plain));
    leftOut += plain.filter(({ due }) => due === undefined).length;
  }
  expect(leftOut).toBeGreaterThan(5);
});

test.each(COUNTS.filter(({ count }) => count === 'days'))(
  'a share of %j costs more with each shift off the aim',
  (count) => {
    const charged = new Set();
    for (const seed of range(25)) {
      const given = wardInput(seed, count, false);
      // Everyone shares, so all that the rooms need is theirs.
      const staff = given.staff.map(({ name, leave, paidLeave, carried }) => ({
        name,
        leave,
        paidLeave,
        carried,
      }));
      const share = { ...given.shares[0], among: undefined };
      const rooms = [
        { name: 'East', teamSize: 1 },
        { name: 'West', teamSize: 0 },
      ];
      const input = { ...given, staff, rooms, shares: [share] };
      const { scenario, roster, people } = trialOf(input, seed);
      const days = range(input.horizon.days);
      const counted = days.filter(
        (day) => isOpen(input.horizon, day) && isCountedDay(input.horizon, share, day),
      );
      const total = counted.length * (share.shift ? 1 : 2);
      const plain = aimsOf(input, people, share, total).map((aim, at) =>
        aim === undefined ? 0 : sharePoints(totalOf(people[at], share, days), aim, share.points),
      );
      const { unmetWishes } = checkRoster(scenario, roster);
      const found = staff.map(({ name }) => pointsOf(unmetWishes.filter(({ person }) => person === name)));
      expect(found, `seed ${seed}`).toEqual(plain);
      for (const points of plain) charged.add(points / share.points);
    }
    expect([...charged]).toEqual(expect.arrayContaining([0, 1, 3]));
  },
);
