// Least and greatest totals: over the horizon, over windows of days, and over windows by the clock.
import { charge, overlap, range, sum } from './basics.js';
import { firstOfWeek, weekdayOf, wholeDay } from './calendar.js';
import { hoursOff } from './contract.js';
import { countedOn, isCountedShift, totalOf } from './counts.js';
import { hoursOn, shiftsOf, spanOf, worthOf } from './duties.js';

/** What paid leave and a holiday count for on a day. */
function creditOn(person, { count, shift, room, days }, day) {
  if (shift || room || days) return 0;
  if (count === 'hours') return hoursOff(person, 'paidLeave', day) + hoursOff(person, 'holiday', day);
  return Number(count === 'days' && person.takes('paidLeave', day));
}

const creditIn = (person, limit, days) => sum(days.map((day) => creditOn(person, limit, day)));

function overTheHorizon(person, limit) {
  const { min = 0, max = Infinity, points } = limit;
  const days = range(person.horizon.days);
  const [worked, paid] = [totalOf(person, limit, days), creditIn(person, limit, days)];
  return charge(min - paid - worked, points) + charge(worked - Math.max(0, max - paid), points);
}

function overDays(person, limit) {
  const { horizon, on, isEmployed } = person;
  const { count, per, min = 0, max = Infinity, points } = limit;
  const total = (window) => totalOf(person, limit, window);
  const length = per === 'week' ? 7 : per;
  const windows = range(horizon.days + length)
    .map((index) => range(length).map((offset) => index - length + offset))
    .filter(([first]) =>
      count === 'weekends'
        ? weekdayOf(horizon, first) === 5
        : per !== 'week' || first === firstOfWeek(horizon, first),
    )
    .map((window) => window.filter((day) => count !== 'weekends' || weekdayOf(horizon, day) >= 5));
  const inside = windows.filter((window) => window.every((day) => day >= 0 && isEmployed(day)));
  const known = [
    ...new Map(
      windows.map((window) => window.filter((day) => on(day))).map((window) => [window.join(), window]),
    ).values(),
  ];
  const largest = known.filter(
    (window) => !known.some((other) => other !== window && window.every((day) => other.includes(day))),
  );
  const before = (window) => total(window.filter((day) => day < 0));
  return sum([
    ...inside.map((window) => charge(min - creditIn(person, limit, window) - total(window), points)),
    ...largest.map((window) => charge(total(window) - Math.max(max, before(window)), points)),
  ]);
}

/** A hard limit is read by sliding its window along in half hours. */
function byTheClock(person, limit) {
  const { input, horizon, past, isEmployed } = person;
  const { count, per, min = 0, max = Infinity, points } = limit;
  const length = parseFloat(per);
  const days = range(past.length + horizon.days).map((at) => at - past.length);
  const timesOf = (day, shift) => {
    const { from } = spanOf(horizon, day, shift);
    return { day, from, to: from + hoursOn(horizon, day, shift), shift };
  };
  const worked = days.flatMap((day) => countedOn(person, limit, day).map((shift) => timesOf(day, shift)));
  const amountIn = (window, each) =>
    count === 'hours'
      ? overlap(window, each)
      : Number(each.from >= window.from && each.from < window.to) * (limit.shift ? 1 : worthOf(each.shift));
  const total = (from, shifts = worked) => {
    const window = { from, to: from + length };
    return shifts.reduce((all, each) => all + amountIn(window, each), 0);
  };
  const before = worked.filter(({ day }) => day < 0);
  const steps = (first, last) => range(2 * (last - first) + 1).map((step) => first + step / 2);
  const possible = days.flatMap((day) =>
    shiftsOf(input)
      .filter((shift) => isCountedShift(limit, shift))
      .map((shift) => timesOf(day, shift)),
  );
  const times = [...new Set<number>(possible.map(({ from }) => from))].sort((a, b) => a - b);
  // As with windows of days, none is charged after the first that reaches the end.
  const reachesEnd = (time) =>
    possible.every(({ from, to }) => (count === 'hours' ? to <= time + length : from < time + length));
  const starts = points
    ? times.filter((time, at) => at === 0 || !reachesEnd(times[at - 1]))
    : steps(wholeDay(horizon, 0).from - length, wholeDay(horizon, horizon.days).to);
  const employed = range(horizon.days).filter(isEmployed);
  const inside =
    min > 0 ? steps(wholeDay(horizon, employed[0]).from, wholeDay(horizon, employed.at(-1)).to - length) : [];
  const credit = (from) =>
    creditIn(
      person,
      limit,
      employed.filter((day) => overlap(wholeDay(horizon, day), { from, to: from + length })),
    );
  return sum([
    ...inside.map((from) => charge(min - credit(from) - total(from), points)),
    ...starts.map((from) => charge(total(from) - Math.max(max, total(from, before)), points)),
  ]);
}

export const isByTheClock = ({ per }) => /h$/.test(per);

export const limitPoints = (person, limit) =>
  (!limit.per ? overTheHorizon : isByTheClock(limit) ? byTheClock : overDays)(person, limit);

/** What sets a limit apart, so that a test can tell which kinds it has met. */
export const kindsOfLimit = (limit) => [
  `limit of ${limit.count}`,
  ...['shift', 'room', 'days'].filter((key) => limit[key]).map((key) => `limit by ${key}`),
  ...(limit.days === 'holidays' ? ['limit on holidays'] : []),
  ...(isByTheClock(limit) ? ['limit by the clock'] : limit.per === 'week' ? ['limit by the week'] : []),
];
