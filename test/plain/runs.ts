// Runs, sequences and rotations.
import { charge, list, membersOf, range, sum } from './basics.js';
import { isOn, isOpen } from './calendar.js';
import { isAmong, shiftNamed } from './duties.js';

export function runPoints(person, { of, min = 0, max = Infinity, restAfter = 0, points }) {
  const { input, past, on, workOn, isEmployed } = person;
  const { days } = input.horizon;
  const runsOf = (test) =>
    [
      ...range(past.length + days)
        .map((at) => Number(isAmong(input, of, on(at - past.length)) && test(at - past.length)))
        .join('')
        .matchAll(/1+/g),
    ].map(({ 0: { length }, index }) => ({ length, isSeen: index > 0, end: index + length - past.length }));
  // The days before someone joins, or after they leave, are no run of rest.
  const isWhole = range(days).every(isEmployed);
  const long = runsOf((day) => of !== 'rest' || isWhole || (day >= 0 && isEmployed(day)));
  return (
    sum(long.map(({ length, end }) => charge(Math.min(end, length - max), points))) +
    sum(
      runsOf(() => true).map(({ length, isSeen, end }) => {
        const back = range(days + past.length)
          .map((at) => end + at)
          .find(workOn);
        return (
          charge(isSeen && end >= 0 && end < days ? min - length : 0, points) +
          charge(back >= 0 ? restAfter - (back - end) : 0, points)
        );
      }),
    )
  );
}

export function sequencePoints({ input, on }, { sequence, points }) {
  const endsOn = (day) =>
    sequence.every((word, at) => {
      const duty = on(day + 1 - sequence.length + at);
      return duty && isAmong(input, word, duty);
    });
  return charge(range(input.horizon.days).filter(endsOn).length, points);
}

/** The word of a rotation that holds for someone on each day, or undefined where it is interrupted. */
export function turnsOf({ input, horizon, entry, isAway }, { among, pattern, offset = 0, start }) {
  const place = membersOf(input, among).indexOf(entry);
  const first = start ? (Date.parse(start) - Date.parse(horizon.start)) / 86_400_000 : 0;
  const isBooked = (day) =>
    list(entry.fixed).some(({ days, shift }) => isOn(horizon, days, day) && shiftNamed(input, shift)?.booked);
  return range(horizon.days).map((day) =>
    place < 0 || isAway(day) || !isOpen(horizon, day) || isBooked(day)
      ? undefined
      : pattern.at((day - first - place * offset) % pattern.length),
  );
}

export const rotationPoints = (person, rotation) =>
  charge(
    turnsOf(person, rotation).filter((word, day) => word && !isAmong(person.input, word, person.on(day)))
      .length,
    rotation.points,
  );
