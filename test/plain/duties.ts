// Shifts and duties. A duty is a name: `off`, a shift's, or a shift's and a call's, as in `Day + Call`.
import { list, remembered, sum } from './basics.js';
import { instantOf } from './calendar.js';

const hourOf = remembered((time) => Number(time.slice(0, 2)) + Number(time.slice(3)) / 60);
const namesIn = remembered((duty) => (duty === 'off' ? [] : duty.split(' + ')));

const WORK = [{ name: 'work' }];

export const shiftsOf = (input) => input.shifts ?? WORK;
export const shiftNamed = (input, name) => shiftsOf(input).find((shift) => shift.name === name);
export const partsOf = (input, duty = 'off') => namesIn(duty).map((name) => shiftNamed(input, name));

/** The shift of a duty that is not held from home. */
export const workOf = (input, duty) => partsOf(input, duty).find(({ onCall }) => !onCall);

export const periodsOf = ({ name, periods = [name], booked }) => (booked ? [] : periods);
export const worthOf = ({ onCall, worth = onCall ? 0 : 1 }) => worth;

/** From its start to its end on a day of 24 hours, if it has both. */
function lengthOf({ start, end }) {
  return start && end ? (hourOf(end) - hourOf(start) + 24) % 24 || 24 : undefined;
}

export const hoursOf = (shift) => shift.hours ?? lengthOf(shift) ?? 8 * worthOf(shift);

/** When a shift starts and ends, if it has times. */
export const spanOf = (horizon, day, shift) =>
  shift?.start && {
    from: instantOf(horizon, day, hourOf(shift.start)),
    to: instantOf(horizon, day, hourOf(shift.start) + (lengthOf(shift) ?? hoursOf(shift))),
  };

/** A shift's hours, with what the clocks add or take. A call counts for its `hours` on any night. */
export function hoursOn(horizon, day, shift) {
  const [real, usual] = [spanOf(horizon, day, shift), spanOf({}, day, shift)];
  return hoursOf(shift) + (real && !shift.onCall ? real.to - real.from - (usual.to - usual.from) : 0);
}

export const hoursWorked = (input, day, duty) =>
  sum(partsOf(input, duty).map((shift) => hoursOn(input.horizon, day, shift)));

export const longestShift = (input) => Math.max(...shiftsOf(input).map(hoursOf));

/** Whether a duty is one of the words of a run, a sequence or a rotation. A call counts only where it is named. */
export const isAmong = (input, words, duty) =>
  list(words).some((word) =>
    ['off', 'rest', 'work'].includes(word)
      ? Boolean(workOf(input, duty)) === (word === 'work')
      : partsOf(input, duty).some(({ name }) => name === word),
  );
