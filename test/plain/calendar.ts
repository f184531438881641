// Days and times. Days count from 0, and those of the history are below it.
import { list, range, remembered } from './basics.js';

const [HOUR, DAY] = [3_600_000, 86_400_000];
const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

/** The days since Thursday 1 January 1970. Without a date, day 1 is a Monday. */
const numberOf = remembered((date = '1970-01-05') => Date.parse(date) / DAY);
const textOf = remembered((number) => new Date(number * DAY).toISOString().slice(0, 10));

export const dateOf = ({ start }, day) => textOf(numberOf(start) + day);
export const weekdayOf = ({ start }, day) => (numberOf(start) + day + 703) % 7;
export const firstOfWeek = (horizon, day) =>
  day - range(7).find((back) => WEEKDAYS[weekdayOf(horizon, day - back)] === (horizon.weekStarts ?? 'mon'));

/** Whether a day is among some days, as a scenario gives them. */
export const isOn = (horizon, given, day) =>
  list(given).some((word) => {
    if (typeof word === 'number') return word === day + 1;
    if (word === 'holidays') return isOn(horizon, horizon.holidays, day);
    if (word === 'weekdays' || word === 'weekends')
      return weekdayOf(horizon, day) >= 5 === (word === 'weekends');
    if (WEEKDAYS.includes(word)) return word === WEEKDAYS[weekdayOf(horizon, day)];
    const [first, last = first] = word.split('..');
    const today = word.includes('-') ? dateOf(horizon, day) : day + 1;
    return first <= today && today <= last;
  });

export const isOpen = (horizon, day) => !isOn(horizon, horizon.closed, day);

/** When a zone's clocks first show a time or a later one, by looking at them every half hour. */
const firstShowing = remembered((timeZone) => {
  const clock = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  const shown = remembered((hour) => Date.parse(`${clock.format(hour * HOUR).replace(' ', 'T')}Z`) / HOUR);
  return remembered((time) => {
    let hour = time - (shown(time) - time) - 2;
    while (shown(hour) < time) hour += 0.5;
    return hour;
  });
});

/** The hours that have passed since 1970, when the ward's clock shows so many hours after the start of a day. */
export function instantOf({ start, timeZone }, day, hours) {
  const time = 24 * (numberOf(start) + day) + hours;
  return timeZone && start ? firstShowing(timeZone)(time) : time;
}

export const wholeDay = (horizon, day) => ({
  from: instantOf(horizon, day, 0),
  to: instantOf(horizon, day, 24),
});
