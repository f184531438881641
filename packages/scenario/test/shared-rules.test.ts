import { checkRoster, nameRoster, parseScenario, Random, range } from '@rotaguard/scenario';
import { wagesOf } from '@rotaguard/scenario/internal';
import { expect, test } from 'vitest';
import { wagesOf as plainWages } from '../../../test/plain/shared-rules.js';
import { plainOwnRules, plainPeople, plainPoints, plainSharedRules } from '../../../test/plain-reading.js';
import { randomHorizon, withRandomTimes } from '../../../test/random-terms.js';
import { randomInput, tiny } from '../../../test/scenarios.js';
import { differ, dutyNames, lineOf, Met, pointsOf, randomPattern, walk } from '../../../test/trials.js';

const KEYS = [
  ...['name', 'group', 'skills', 'rooms', 'supernumerary', 'hourlyCost', 'changePoints'],
  ...['previous', 'leave', 'paidLeave', 'holidayHours', 'from', 'until'],
];

/** A ward with few rules of each person's own. Its cover is soft, since a roster at random seldom keeps that. */
function wardInput(seed, options) {
  const random = new Random(seed, 2);
  const input = randomInput(seed, { people: 4, strictness: 0.3, isGeneral: true, ...options });
  const roomOf = (duty) => (duty === 'off' ? 'off' : random.pick(input.rooms).name);
  return {
    ...input,
    // A budget is for each period, and this horizon is a part of one.
    ...(input.budget &&
      !input.staff.some(({ limits }) => limits) && { horizon: { ...input.horizon, period: 7 } }),
    ...{ everyone: undefined, rotations: undefined, fairShare: undefined, shares: undefined },
    rooms: input.rooms.map((room) => ({
      ...room,
      underCover: room.underCover ?? 9,
      overCover: 2,
      ...(seed % 3 > 0 && { skills: undefined, roles: undefined, minTeamSize: undefined }),
    })),
    staff: input.staff.map((entry) => ({
      ...Object.fromEntries(KEYS.map((key) => [key, entry[key]])),
      fixed: entry.fixed?.filter(({ room }) => room),
      limits: entry.limits?.filter(({ room }) => room),
      previousRooms: entry.previous?.map(roomOf),
    })),
  };
}

function compare(input, seed, met) {
  const random = new Random(seed, 1);
  const scenario = parseScenario(input);
  const { staff, shifts, rooms, calendar } = scenario;
  const linesOf = (roster) =>
    nameRoster(scenario, roster).map(({ days }, person) => ({ entry: input.staff[person], days }));
  function change(roster) {
    const [person, day] = [random.below(staff.length), random.below(calendar.days)];
    const pattern = roster[person].pattern.with(
      day,
      calendar.open[day] ? random.below(shifts.length + 1) : 0,
    );
    const room = random.below(rooms.length);
    return roster.with(
      person,
      lineOf(person, pattern, (each) => (each === day ? room : roster[person].rooms[each])),
    );
  }
  const trials = walk(
    25,
    staff.map((_, person) =>
      lineOf(person, randomPattern(scenario, random), () => random.below(rooms.length)),
    ),
    change,
    (roster) => [
      ...plainSharedRules(input, linesOf(roster)),
      ...roster.flatMap(({ person, pattern }) =>
        plainOwnRules(input, input.staff[person], dutyNames(scenario, pattern)),
      ),
    ],
  );
  for (const [at, { subject: roster, reading }] of trials.entries()) {
    if (at % 3 > 0) continue;
    const { brokenRules, unmetWishes, exceptions = [] } = checkRoster(scenario, roster);
    const [found, plain] = [pointsOf([...brokenRules, ...unmetWishes, ...exceptions]), plainPoints(reading)];
    expect(differ(found, plain), `seed ${seed}, roster ${at}: ${found} for ${plain}`).toBe(false);
    expect(wagesOf(scenario, roster), `seed ${seed}`).toBeCloseTo(
      plainWages(input, plainPeople(input, linesOf(roster))),
    );
    met.add(reading);
  }
}

test('the check of rooms, roles and pairs agrees with a plain reading of the scenario', () => {
  const met = new Met();
  for (const seed of range(120)) compare(wardInput(seed, { days: 2 }), seed, met);
  expect(
    met.missing({
      hard: ['roles', 'minTeamSize', 'rooms', 'fixed room'],
      soft: ['underCover', 'overCover'],
      either: ['with', 'notWith'],
    }),
  ).toEqual([]);
});

test('so it does with posts, calls, supernumeraries, rising prices, limits on rooms and the budget', () => {
  const met = new Met();
  for (const seed of range(300))
    compare(wardInput(seed, { days: 2 + (seed % 4), hasTerms: true }), seed, met);
  expect(
    met.missing({
      hard: ['budget'],
      soft: ['cover of a call'],
      either: ['supernumerary', 'sameTeamAllWeek', 'a post from the history', 'limit by room'],
    }),
  ).toEqual([]);
  expect([...met.charged]).toEqual(expect.arrayContaining(['rising underCover', 'change of room']));
});

test('so it does with pairs whose shifts meet by the clock alone', () => {
  const met = new Met();
  for (const seed of range(40)) {
    const random = new Random(seed, 3);
    const input = tiny({
      horizon: randomHorizon(random, 2),
      shifts: withRandomTimes(random, [{ name: 'Day' }, { name: 'Night' }, { name: 'Middle' }]),
      rooms: [{ name: 'Room', teamSize: 1, underCover: 0, overCover: 0 }],
      staff: ['Ann', 'Bob', 'Cy'].map((name) => ({ name })),
      pairs: [
        {
          person: 'Ann',
          [seed % 2 ? 'with' : 'notWith']: ['Bob', 'Cy'],
          points: random.pick([undefined, 3]),
        },
      ],
    });
    compare(input, seed, met);
  }
  expect([...met.kept]).toContain('with by the clock');
  for (const kinds of [met.charged, met.broken]) expect([...kinds]).toContain('notWith by the clock');
});
