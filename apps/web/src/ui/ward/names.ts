// The shifts, rooms and people that a rule can name.
import { isNightByName } from '@rotaguard/scenario/internal';
import { type Options, optionsOf } from '../parts.js';
import { distinct } from './controls.js';
import { type Form, namesOf } from './form.js';

export const shiftsOf = ({ input }: Form): Options<string> => optionsOf(namesOf(input.shifts));

/** The groups, and then the people. */
export const peopleOf = ({ input: { staff } }: Form): Options<string> =>
  optionsOf([...distinct(staff.map(({ group }) => group)), ...namesOf(staff)]);

/** Those that are neither on call nor booked. */
export const workedShifts = ({ input }: Form): string[] =>
  namesOf(input.shifts.filter(({ onCall, booked }) => !onCall && !booked));

/** The night shift, or else the last that is worked. */
export function nightOf(form: Form): string {
  const night = form.input.shifts.findLast(
    ({ name, night, onCall }) => !onCall && (night ?? isNightByName(name)),
  );
  return String(night?.name ?? workedShifts(form).at(-1) ?? 'work');
}
