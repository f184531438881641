// The clock, contracts, calls, rotations, shares and wages, at random, for the property tests.
import { Random, range, type ScenarioInput } from '@rotaguard/scenario';

import { dateOf } from './plain/calendar.js';

/** The Sundays on which the clocks go forward and back. Lord Howe's move by half an hour, and Santiago's at midnight. */
const CHANGES = {
  'Europe/London': ['2027-03-28', '2027-10-31'],
  'America/New_York': ['2027-03-14', '2027-11-07'],
  'Australia/Lord_Howe': ['2027-10-03', '2027-04-04'],
  'America/Santiago': ['2027-09-05', '2027-04-04'],
};
const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

/** For the first, second and third shift. Some overlap by an hour or less, and some lie within others. */
const TIMES = [
  ['07:00-19:30', '19:00-07:30', '13:00-17:00'],
  ['08:00-16:00', '21:00-09:00', '14:30-22:00'],
  ['06:00-19:30', '18:00-07:00', '06:00-14:00'],
  ['08:00-08:00', '22:00-06:00', '16:00-00:00'],
  ['09:00-17:00', '20:00-08:30', '07:00-18:00'],
];
const timesOf = (text) => ({ start: text.slice(0, 5), end: text.slice(6) });

/** A horizon in which the clocks change, or whose history they change in. */
export function randomHorizon(random, days) {
  const timeZone = random.pick(Object.keys(CHANGES));
  const start = dateOf({ start: random.pick(CHANGES[timeZone]) }, 2 - random.below(days + 3));
  return {
    days,
    start,
    timeZone,
    weekStarts: random.pick([undefined, 'sun', 'sun', random.pick(WEEKDAYS)]),
    holidays: [...new Set([random.below(days), random.below(days + 3) - 3])].map((day) =>
      dateOf({ start }, day),
    ),
  };
}

/** Shifts with times, of which some have an unpaid break. */
export function withRandomTimes(random, shifts = [{ name: 'Day' }]) {
  const times = random.pick(TIMES).slice(shifts.length === 1 ? random.below(2) : 0);
  return shifts.map((shift, index) => ({
    ...shift,
    ...timesOf(times[index]),
    hours: random.pick([undefined, undefined, index === 2 ? 4 : 7.5]),
    notFollowedBy: undefined,
  }));
}

/**
 * Adds those keys to a small scenario.
 *
 * @param sideDuties Which it may get of the call `Call` and the booked duty `Study`. They make for many more patterns.
 */
export function withRandomTerms(input: ScenarioInput, seed, strictness, sideDuties): ScenarioInput {
  const random = new Random(seed, 29);
  const { days } = input.horizon;
  const maybe = (make, chance = strictness) => (random.fraction() < chance ? make() : undefined);
  const add = (given, make, chance = strictness) => maybe(() => [...(given ?? []), make()], chance) ?? given;
  const points = () => maybe(() => 1 + random.below(4), 0.6);
  const day = () => 1 + random.below(days);
  const horizon = { ...input.horizon, ...randomHorizon(random, days) };

  const isTimed = Boolean(input.shifts) && random.below(4) > 0;
  const main = isTimed ? withRandomTimes(random, input.shifts) : (input.shifts ?? [{ name: 'work' }]);
  const sideDuty = (shift, times) =>
    input.shifts && sideDuties.includes(shift.name)
      ? maybe(() => ({ ...shift, ...(isTimed && timesOf(times)) }), 0.5)
      : undefined;
  const call = sideDuty({ name: 'Call', hours: random.pick([0, 4]), onCall: true }, '17:00-08:00');
  const study = sideDuty({ name: 'Study', hours: 7.5, booked: true }, '09:00-17:00');
  const shifts = [...main, call, study].filter(Boolean);
  const mainShift = () => random.pick(main).name;
  const shift = () => random.pick(shifts).name;
  const room = () => random.pick(input.rooms).name;
  const pastDuty = () =>
    random.pick(['off', 'off', mainShift(), mainShift(), shift(), `${main[0].name}${call ? ' + Call' : ''}`]);

  function narrowed(count) {
    return {
      count,
      shift: maybe(() => random.pick([shift(), [...new Set([shift(), shift()])]]), 0.35),
      room: ['days', 'hours'].includes(count) && input.rooms.length > 1 ? maybe(room, 0.5) : undefined,
      days: maybe(
        () => random.pick(['holidays', 'holidays', 'sun', 'weekends', ['mon', 'fri', 'sat']]),
        0.35,
      ),
    };
  }
  const anyCount = () => random.pick(['days', 'days', 'hours', 'weekends', 'missedWishes']);
  function limit() {
    const count = narrowed(anyCount());
    const per = random.pick(count.count === 'weekends' ? [undefined, 14] : [undefined, 'week', 3]);
    const isRare = count.days || ['weekends', 'missedWishes'].includes(count.count);
    const amount =
      (isRare ? Number(random.below(3) === 0) : random.below(4)) * (count.count === 'hours' ? 12 : 1);
    const isLeast = amount > 0 && count.count !== 'missedWishes' && random.below(4) === 0;
    return { ...count, per, [isLeast ? 'min' : 'max']: amount, points: points() };
  }
  function limitByTheClock() {
    const count = random.pick(['hours', 'hours', 'days']);
    const hours = random.pick([24, 36, 72, 168, 168]);
    const most = Math.ceil(hours * (0.15 + 0.3 * random.fraction()));
    return {
      count,
      shift: maybe(shift, 0.2),
      per: `${hours}h`,
      ...(hours > 36 && random.below(3) === 0
        ? { min: count === 'hours' ? hours / 12 : 1 }
        : { max: count === 'hours' ? most : Math.ceil(most / 12), points: maybe(() => 2, 0.3) }),
    };
  }
  const contract = () => ({
    weeklyRestHours: maybe(() => random.pick([24, 35, 48, 60])),
    maxShiftHours: isTimed ? maybe(() => random.pick([12, 12.5, 13]), strictness / 2) : undefined,
    presets: maybe(() => ['eu-working-time'], strictness / 2),
    holidayHours: maybe(() => random.pick(['pro-rata', 6]), 0.4),
    hourlyCost: maybe(() => 10 + random.below(30), 0.6),
  });
  function person(entry, index) {
    const previous = maybe(() => range(1 + random.below(8)).map(pastDuty), 0.5) ?? entry.previous;
    const first = day();
    const booked = study && day();
    const isFree = ![entry.leave, entry.paidLeave, horizon.closed].flat().includes(booked);
    const limits = add(entry.limits, limit, 2 * strictness);
    return {
      ...entry,
      ...contract(),
      ...maybe(() => ({
        fte: random.pick([0.5, 0.8, 1]),
        fullTimeHours: maybe(() => 37.5, 0.5),
        hoursTolerance: maybe(() => random.pick([12, 24]), 0.6),
        minHours: undefined,
        maxHours: undefined,
      })),
      ...maybe(
        () => ({
          leave: undefined,
          paidLeave: undefined,
          [random.pick(['leave', 'paidLeave'])]: range(
            Math.min(days - first + 1, 1 + random.below(days / 2)),
          ).map((offset) => first + offset),
        }),
        strictness / 2,
      ),
      group: index % 3 < 2 ? 'Team' : undefined,
      supernumerary: index > 0 ? maybe(() => true, strictness / 2) : undefined,
      previous,
      limits: isTimed ? add(limits, limitByTheClock) : limits,
      ...maybe(() => !entry.fixed && { leave: random.pick(WEEKDAYS) }, strictness / 4),
      unavailable: add(entry.unavailable, () => ({ days: day(), shift: maybe(shift, 0.5) })),
      fixed: study && isFree ? add(entry.fixed, () => ({ days: booked, shift: 'Study' }), 0.4) : entry.fixed,
      wishes: add(
        entry.wishes,
        () => ({
          days: [...new Set([day(), day()])],
          shift: maybe(shift, 0.5),
          want: random.below(2) === 1,
        }),
        limits?.at(-1).count === 'missedWishes' ? 1 : 2 * strictness,
      ),
    };
  }
  const staff = input.staff.map(person);
  const shares = maybe(
    () => [
      {
        name: 'Share',
        ...narrowed(anyCount()),
        among: maybe(() => 'Team', 0.3),
        points: 1 + random.below(4),
      },
    ],
    2 * strictness,
  );
  const carried = ({ fte }) => ({
    hours: fte && maybe(() => random.below(41) - 20, 0.5),
    ...(shares && maybe(() => ({ Share: random.below(9) / 2 - 2 }), 0.5)),
  });
  const places = days * main.length * input.rooms.reduce((all, { teamSize }) => all + teamSize, 0);

  return {
    ...input,
    horizon,
    shifts: input.shifts && shifts,
    rooms: input.rooms.map((each, index) => ({
      ...each,
      underCover:
        each.underCover && (maybe(() => [20, 60, 200].slice(random.below(2)), 0.5) ?? each.underCover),
      sameTeamAllWeek: maybe(() => points() ?? true),
      demand: call
        ? [...(each.demand ?? []), { shift: 'Call', teamSize: index === 0 ? random.below(2) : 0 }]
        : each.demand,
    })),
    staff: staff.map((entry) => ({ ...entry, carried: maybe(() => carried(entry), 0.6) })),
    shares,
    rotations: maybe(() => [
      {
        among: random.pick(['Team', staff[0].name]),
        pattern: range(2 + random.below(4)).map(() => random.pick(['off', 'work', mainShift(), shift()])),
        offset: random.below(3),
        start: maybe(() => dateOf(horizon, random.below(20) - 10), 0.5),
        points: maybe(() => 1 + random.below(4), 0.7),
      },
    ]),
    budget: staff.some(({ hourlyCost }) => hourlyCost)
      ? maybe(() => {
          const max = places * (50 + random.below(200));
          return random.pick([{ max }, { pointsPerUnit: 0.01 }, { max, pointsPerUnit: 0.05 }]);
        }, 2 * strictness)
      : undefined,
  };
}
