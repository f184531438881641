// The rules that one person's duties keep or break by themselves.
import { charge, list, membersOf, overlap, range } from './basics.js';
import { isOn, isOpen, weekdayOf, wholeDay } from './calendar.js';
import { limitOfContract } from './contract.js';
import { isMissed } from './counts.js';
import { isAmong, partsOf, shiftNamed, spanOf } from './duties.js';
import { kindsOfLimit, limitPoints } from './limits.js';
import { tooLong, tooSoon, withoutWeeklyRest } from './rest.js';
import { rotationPoints, runPoints, sequencePoints, turnsOf } from './runs.js';

const isGiven = ({ min, max }) => min !== undefined || max !== undefined;

/** Someone's limits, with the short forms written out. */
export const limitsOf = ({ key, both }) =>
  [
    { count: 'days', min: key('minDays'), max: key('maxDays') },
    { count: 'hours', min: key('minHours'), max: key('maxHours') },
    { count: 'weekends', max: key('maxWeekends') },
    ...Object.entries(key('maxShifts') ?? {}).map(([shift, max]) => ({ count: 'days', shift, max })),
    ...both('limits'),
  ].filter(isGiven);

const runsOf = ({ key, both }) => [
  ...[
    { of: 'work', min: key('minConsecutiveDays'), max: key('maxConsecutiveDays') },
    { of: 'rest', min: key('minConsecutiveRestDays'), max: key('maxConsecutiveRestDays') },
  ].filter(isGiven),
  ...both('runs'),
];

/** Whether `unavailable` bars a shift on a day: by its periods, or by the clock. */
function barsOf({ input, horizon }, rule, day, shift) {
  const barred = shiftNamed(input, rule.shift);
  const covers = ({ name, periods = [name] }) =>
    (barred.periods ?? [barred.name]).every((period) => periods.includes(period));
  const span = spanOf(horizon, day, shift);
  return {
    byDay: isOn(horizon, rule.days, day) && (!barred || covers(shift)),
    // Whoever cannot hold a call, or attend a course, can still work a shift.
    byClock:
      !barred?.onCall &&
      !barred?.booked &&
      range(horizon.days).some(
        (other) =>
          isOn(horizon, rule.days, other) &&
          (barred
            ? overlap(span, spanOf(horizon, other, barred)) > 1
            : overlap(span, wholeDay(horizon, other)) > 0),
      ),
  };
}

function* dayRules(person) {
  const { input, horizon, entry, key, on, workOn, isAway } = person;
  const count = (test) => range(horizon.days).filter(test).length;
  const parts = (day) => partsOf(input, on(day));

  yield [['away'], charge(count((day) => parts(day).length && isAway(day)))];
  yield [['notFollowedBy'], charge(count((day) => isAmong(input, workOn(day - 1)?.notFollowedBy, on(day))))];
  for (const rule of list(entry.unavailable)) {
    const bars = range(horizon.days).flatMap((day) =>
      parts(day).map((shift) => barsOf(person, rule, day, shift)),
    );
    yield [['unavailable'], charge(bars.filter(({ byDay }) => byDay).length)];
    yield [
      [rule.shift ? 'unavailable shift by the clock' : 'unavailable day by the clock'],
      charge(bars.filter(({ byDay, byClock }) => byClock && !byDay).length),
    ];
  }
  for (const { days, shift } of list(entry.fixed)) {
    const isMet = (day) => (shift === 'off' ? on(day) === 'off' : isAmong(input, shift ?? 'work', on(day)));
    yield [
      [shiftNamed(input, shift)?.booked ? 'booked' : 'fixed'],
      charge(count((day) => isOn(horizon, days, day) && !isMet(day))),
    ];
  }
  for (const wish of list(entry.wishes))
    yield [
      ['wishes'],
      charge(
        count((day) => isMissed(person, wish, day)),
        wish.weight ?? 1,
      ),
    ];
  for (const day of range(horizon.days).filter((each) => parts(each).length === 2)) {
    const [shift, call] = parts(day).map((part) => spanOf({}, day, part));
    yield [['call on top'], charge(Number(overlap(shift, call) > 0.75 * (call?.to - call?.from)))];
  }

  const weekends = key('completeWeekends');
  const isHalf = (day) =>
    weekdayOf(horizon, day) === 6 &&
    on(day - 1) &&
    isOpen(horizon, day) &&
    isOpen(horizon, day - 1) &&
    !workOn(day) !== !workOn(day - 1);
  if (weekends) yield [['completeWeekends'], charge(count(isHalf), weekends === true ? Infinity : weekends)];

  const isPlanned = (day) => workOn(day) && !workOn(day).booked;
  const changes = count((day) => isPlanned(day) && isPlanned(day - 1) && workOn(day) !== workOn(day - 1));
  yield [['changePoints'], changes * (entry.changePoints?.shift ?? input.everyone?.changePoints?.shift ?? 0)];
}

/** Whether someone has a booked duty on a day for which neither `fixed` nor a rotation books it. */
export function hasUnbookedDuty(person) {
  const { input, horizon, entry, workOn } = person;
  const turns = list(input.rotations).map((rotation) => turnsOf(person, rotation));
  const isBooked = (day, { name }) =>
    list(entry.fixed).some(({ days, shift }) => shift === name && isOn(horizon, days, day)) ||
    turns.some((words) => words[day] === name);
  return range(horizon.days).some((day) => workOn(day)?.booked && !isBooked(day, workOn(day)));
}

const EU = { minRestHours: 11, maxShiftHours: 13, weeklyRestHours: 35 };
const BY_THE_HOUR = { minRestHours: tooSoon, maxShiftHours: tooLong, weeklyRestHours: withoutWeeklyRest };

/** Each of someone's own rules, as its kinds and its points. Shares, and the aim of carried hours, are left out. */
export function* ownRules(person) {
  const { input, entry, key, both } = person;
  yield* dayRules(person);
  for (const limit of limitsOf(person).filter(({ room }) => !room))
    yield [kindsOfLimit(limit), limitPoints(person, limit)];
  if (key('fte') !== undefined) yield [['fte'], limitPoints(person, limitOfContract(person))];
  for (const run of runsOf(person)) yield [['runs'], runPoints(person, run)];
  for (const rule of both('avoid')) yield [['avoid'], sequencePoints(person, rule)];
  for (const rotation of list(input.rotations))
    if (membersOf(input, rotation.among).includes(entry))
      yield [['rotations'], rotationPoints(person, rotation)];

  yield [['overlap'], charge(tooSoon(person, 0))];
  for (const [name, breaches] of Object.entries(BY_THE_HOUR)) {
    if (key(name)) yield [[name], charge(breaches(person, key(name)))];
    if (both('presets').length) yield [[`preset's ${name}`], charge(breaches(person, EU[name]))];
  }
  if (both('presets').length)
    yield [["preset's hours"], limitPoints(person, { count: 'hours', per: 'week', max: 48 })];
}
