// Hours of rest and of a shift, as elapsed time. Each function counts the shifts of the horizon that break its rule.
import { range } from './basics.js';
import { spanOf } from './duties.js';

/** Someone's shifts in order, with the history and without their calls. */
export const shiftsWorked = ({ horizon, past, workOn }) =>
  range(past.length + horizon.days)
    .map((at) => at - past.length)
    .filter(workOn)
    .map((day) => ({ day, ...spanOf(horizon, day, workOn(day)) }));

export function tooSoon(person, hours) {
  const shifts = shiftsWorked(person);
  return shifts.filter(
    ({ day, from }) => day >= 0 && shifts.some((earlier) => earlier.day < day && from - earlier.to < hours),
  ).length;
}

/** A shift is as long as on a day on which the clocks do not change. */
export const tooLong = (person, hours) =>
  shiftsWorked({ ...person, horizon: { days: person.horizon.days } }).filter(
    ({ day, from, to }) => day >= 0 && to - from > hours,
  ).length;

export function withoutWeeklyRest(person, hours) {
  const shifts = shiftsWorked(person);
  const isRested = (shift, at) => {
    const last = shifts[at - 1];
    if (!last) return true;
    return 'from' in shift && 'to' in last ? shift.from - last.to >= hours : shift.day - last.day > 1;
  };
  const firsts = shifts.filter(isRested);
  return shifts.filter(({ day }) => day >= 0 && day - firsts.findLast((first) => first.day <= day).day >= 6)
    .length;
}
