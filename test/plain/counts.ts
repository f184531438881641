// The one count that limits and shares have in common.
import { list, sum } from './basics.js';
import { isOn, weekdayOf } from './calendar.js';
import { hoursOn, partsOf, worthOf } from './duties.js';

export const isCountedDay = (horizon, { count, days }, day) =>
  (days === undefined || isOn(horizon, days, day)) && (count !== 'weekends' || weekdayOf(horizon, day) >= 5);

export const isCountedShift = ({ count, shift, room }, { name, onCall, booked }) =>
  !(room && booked) && (shift ? list(shift).includes(name) : !onCall || (count !== 'weekends' && !room));

/** The shifts of someone's day that count. */
export const countedOn = ({ input, horizon, on, roomOn }, count, day) =>
  isCountedDay(horizon, count, day) && (!count.room || list(count.room).includes(roomOn(day)))
    ? partsOf(input, on(day)).filter((shift) => isCountedShift(count, shift))
    : [];

export function isMissed({ input, horizon, on }, { days, shift, want }, day) {
  const parts = partsOf(input, on(day));
  const isMet = parts.some(({ name, onCall }) => (shift ? name === shift : !onCall || !want));
  return day >= 0 && day < horizon.days && isOn(horizon, days, day) && isMet !== want;
}

/** Someone's count over some days. */
export function totalOf(person, count, days) {
  const { horizon, entry } = person;
  if (count.count === 'missedWishes') {
    const wishes = list(entry.wishes).filter(
      ({ shift }) => !count.shift || list(count.shift).includes(shift),
    );
    const counted = days.filter((day) => isCountedDay(horizon, count, day));
    return sum(wishes.map((wish) => counted.filter((day) => isMissed(person, wish, day)).length));
  }
  if (count.count === 'weekends') {
    const worked = days.filter((day) => countedOn(person, count, day).length);
    return new Set(worked.map((day) => day - weekdayOf(horizon, day))).size;
  }
  if (count.count === 'days' && count.shift)
    return days.filter((day) => countedOn(person, count, day).length).length;
  const amount = (day, shift) => (count.count === 'hours' ? hoursOn(horizon, day, shift) : worthOf(shift));
  return sum(days.flatMap((day) => countedOn(person, count, day).map((shift) => amount(day, shift))));
}
