// One person's days, as the other parts read them.
import { list } from './basics.js';
import { isOn, isOpen } from './calendar.js';
import { workOf } from './duties.js';

/**
 * @param entry Their entry of `staff`.
 * @param duties Their duty on each day, by name.
 * @param rooms Their room on each day, by name.
 */
export function personOf(input, entry, duties, rooms = []) {
  const { horizon, everyone } = input;
  const past = entry.previous ?? [];
  const on = (day) => (day < 0 ? past.at(day) : duties[day]);
  const isEmployed = (day) => day + 1 >= (entry.from ?? 1) && day + 1 <= (entry.until ?? horizon.days);
  const has = (key, day) => isOn(horizon, entry[key], day);
  return {
    input,
    horizon,
    entry,
    past,
    /** Their own value for a key, or else everyone's. */
    key: (name) => entry[name] ?? everyone?.[name],
    /** Everyone's list, and their own. */
    both: (name) => [...list(everyone?.[name]), ...list(entry[name])],
    /** Their duty, which is undefined on a day that is not known. */
    on,
    roomOn: (day) => (day < 0 ? entry.previousRooms?.at(day) : rooms[day]),
    workOn: (day) => workOf(input, on(day)),
    isEmployed,
    isAway: (day) => !isEmployed(day) || ['leave', 'paidLeave', 'sick'].some((key) => has(key, day)),
    /** Whether they have `leave` or `paidLeave` on a day on which they could have worked. */
    takes: (key, day) => has(key, day) && isOpen(horizon, day) && isEmployed(day),
  };
}
