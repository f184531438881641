// The hours that someone owes, and what leave and holidays count for.
import { range, sum } from './basics.js';
import { firstOfWeek, isOn, isOpen, weekdayOf } from './calendar.js';
import { longestShift } from './duties.js';

const fullTime = ({ key }) => key('fullTimeHours') ?? 40;
const weekOf = (person) => (person.key('fte') ?? 1) * fullTime(person);

/** A week of the contract, spread evenly over the open days. */
function proRata(person) {
  const { horizon } = person;
  const open = range(horizon.days).filter((day) => isOpen(horizon, day));
  return (weekOf(person) * horizon.days) / 7 / open.length;
}

/** What a day off is, and its hours. It counts once: as a holiday if that has hours, or else as leave. */
function dayOff(person, day) {
  const { horizon, key, takes, isEmployed } = person;
  const [ofHoliday, ofLeave] = [key('holidayHours') ?? 0, key('paidLeaveHours')];
  const hours = ofHoliday !== 'pro-rata' ? ofHoliday : weekdayOf(horizon, day) < 5 ? weekOf(person) / 5 : 0;
  if (hours && isEmployed(day) && isOn(horizon, 'holidays', day)) return { day, kind: 'holiday', hours };
  if (takes('paidLeave', day))
    return {
      day,
      kind: 'paidLeave',
      hours: ofLeave === 'pro-rata' ? proRata(person) : (ofLeave ?? fullTime(person) / 5),
    };
  // A weekday that recurs is no leave from the contract's hours.
  return takes('leave', day) && !/^[a-z]/.test(person.entry.leave)
    ? { day, kind: 'leave', hours: proRata(person) }
    : undefined;
}

/** The hours that a day counts for, if it is a `holiday`, `paidLeave` or `leave` as asked. */
export function hoursOff(person, kind, day) {
  const { horizon, key } = person;
  const own = dayOff(person, day);
  if (own?.kind !== kind) return 0;
  // A week of leave holds Monday to Friday whole, whichever day the ward's week starts on.
  const first = firstOfWeek(
    ['sat', 'sun'].includes(horizon.weekStarts) ? horizon : { start: horizon.start },
    day,
  );
  const week = range(7).map((offset) => first + offset);
  const taken = week.flatMap((each) => dayOff(person, each) ?? []);
  const isSet =
    typeof key('paidLeaveHours') === 'number' && week.some((each) => person.takes('paidLeave', each));
  if (key('fte') === undefined || isSet) return own.hours;
  const isWhole = week.every(
    (each) => weekdayOf(horizon, each) >= 5 || !isOpen(horizon, each) || dayOff(person, each),
  );
  const inAll = sum(taken.map(({ hours }) => hours));
  return isWhole || inAll > weekOf(person) ? (own.hours * weekOf(person)) / inAll : own.hours;
}

export const hoursOffInAll = (person, kind) =>
  sum(range(person.horizon.days).map((day) => hoursOff(person, kind, day)));

/** The hours of an `fte` for the days of employment. */
export const hoursOwed = (person) =>
  (weekOf(person) * range(person.horizon.days).filter(person.isEmployed).length) / 7;

export const toleranceOf = ({ input, entry, key }) =>
  key('hoursTolerance') ?? longestShift(input) / (entry.carried?.hours === undefined ? 2 : 1);

/** The limit that an `fte` stands for. Unpaid leave comes off its least hours alone. */
export function limitOfContract(person) {
  const { overtime = 0, hasLeast = true } = person.entry.bentContract ?? {};
  return {
    count: 'hours',
    min: hasLeast ? hoursOwed(person) - hoursOffInAll(person, 'leave') - toleranceOf(person) : 0,
    max: hoursOwed(person) + toleranceOf(person) + overtime,
  };
}
