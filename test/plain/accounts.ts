// What each person has done and what was due from them: of their hours, and of each share.
import { membersOf, range, sum } from './basics.js';
import { isOpen } from './calendar.js';
import { hoursOffInAll, hoursOwed } from './contract.js';
import { isCountedDay, totalOf } from './counts.js';
import { shiftsOf } from './duties.js';

const balanced = ({ done, due, excused = 0, carried = 0 }) => ({
  done,
  due,
  excused,
  carried,
  balance: due === undefined ? undefined : carried + done + excused - due,
});

export const hoursEntry = (person) =>
  balanced({
    done: totalOf(person, { count: 'hours' }, range(person.horizon.days)),
    due:
      person.key('fte') &&
      hoursOwed(person) - hoursOffInAll(person, 'leave') - hoursOffInAll(person, 'holiday'),
    excused: hoursOffInAll(person, 'paidLeave'),
    carried: person.entry.carried?.hours,
  });

/** Those among whom a share is divided. */
function sharersOf(input, people, share, days) {
  const members = people.filter(
    ({ entry }) =>
      (!share.among || membersOf(input, share.among).includes(entry)) &&
      !entry.supernumerary &&
      !entry.optional,
  );
  if (share.count === 'missedWishes') return members;
  const canDo = (person, isCounted) =>
    range(input.horizon.days).some(
      (day) =>
        isOpen(input.horizon, day) &&
        shiftsOf(input).some(
          (shift) =>
            person.entry.maxShifts?.[shift.name] !== 0 &&
            (person.entry.rooms ?? input.rooms.map(({ name }) => name)).some(
              (room) =>
                isCounted === (days.includes(day) && amountOf(person, share, day, shift.name, room) > 0),
            ),
        ),
    );
  const able = members.filter((person) => canDo(person, true));
  const free = able.filter((person) => canDo(person, false));
  return free.length > 0 && (share.shift || share.room || share.days) ? free : able;
}

/** What one duty on one day would add to someone's count. */
const amountOf = (person, share, day, duty, room) =>
  totalOf({ ...person, on: () => duty, roomOn: () => room }, share, [day]);

/** For each person who has a part in a share: its size, and the most that they could do. */
function partsOf(input, people, share) {
  const { horizon } = input;
  const days = range(horizon.days).filter((day) => isOpen(horizon, day) && isCountedDay(horizon, share, day));
  const sharers = sharersOf(input, people, share, days);
  return people.map((person) => {
    if (!sharers.includes(person)) return undefined;
    const { entry, key, isEmployed, takes } = person;
    const isThere = (day) => isEmployed(day) && !takes('leave', day) && !takes('paidLeave', day);
    const there = (share.count === 'missedWishes' ? range(horizon.days) : days).filter(isThere);
    const shifts = shiftsOf(input).filter(({ name }) => entry.maxShifts?.[name] !== 0);
    const most = sum(
      there.map((day) =>
        Math.max(...shifts.map(({ name }) => amountOf(person, share, day, name, share.room))),
      ),
    );
    return {
      size: (key('fte') ?? 1) * there.length,
      most:
        share.count === 'missedWishes'
          ? entry.wishes.length
          : Math.ceil(share.count === 'weekends' ? most / 2 : most),
    };
  });
}

/** Raises everyone's amount in proportion to their size, and stops each at their most, until the total is reached. */
function divide(total, parts) {
  const at = (rate) => parts.map((part) => part && Math.min(part.most, rate * part.size));
  let [low, high] = [0, 1e4];
  while (high - low > 1e-11) {
    const rate = (low + high) / 2;
    if (sum(at(rate).map((amount) => amount ?? 0)) < total) low = rate;
    else high = rate;
  }
  return at(low);
}

/** Each person's entry in the account of a share. Their limits must be too wide to bind it. */
export function shareEntries(input, people, share) {
  const parts = partsOf(input, people, share);
  const done = people.map((person) => totalOf(person, share, range(input.horizon.days)));
  // What someone did, they could do.
  const proved = parts.map((part, at) => part && { ...part, most: Math.max(part.most, done[at]) });
  const dues = divide(sum(done.filter((_, at) => parts[at])), proved);
  return people.map(({ entry }, at) =>
    balanced({ done: done[at], due: dues[at], carried: entry.carried?.[share.name] }),
  );
}

/** Each person's part of a total, less what they carry beyond their part of all that is carried. */
export function aimsOf(input, people, share, total) {
  const parts = partsOf(input, people, share).map((part) => (part?.size ? part : undefined));
  const carried = people.map(({ entry }, at) =>
    parts[at] ? Math.max(-3, entry.carried?.[share.name] ?? 0) : 0,
  );
  const rate = sum(carried) / sum(parts.map((part) => part?.size ?? 0));
  return divide(total, parts).map(
    (due, at) => parts[at] && Math.min(parts[at].most, due - carried[at] + rate * parts[at].size),
  );
}

/** The points for being some shifts off an aim. Each costs one step more than the last, up to eight steps. */
export function sharePoints(done, aim, points) {
  const steps = (total) => {
    const off = Math.max(Math.floor(aim + 1e-6) - total, total - Math.ceil(aim - 1e-6));
    return sum(range(off).map((each) => Math.min(8, each + 1)));
  };
  // Nobody can do less than nothing, so that costs nothing.
  return points * (steps(done) - (aim < 0 ? steps(0) : 0));
}
