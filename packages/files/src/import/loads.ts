import type { ScenarioInput } from '@rotaguard/scenario';
import { FULL_TIME_HOURS } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import type { Cells } from './cells.js';
import { type Guess, isNightShift, type ShiftInput } from './shifts.js';

type Person = ScenarioInput['staff'][number];

/** Someone who worked none of this many nights that would have been their share is taken to work none. */
const NIGHTS_TO_TELL = 3;

/** Each person's contract: what a list says, or else what they worked on the days on which they were not away. */
export function loadsOf(
  { names, details }: Cells,
  duties: readonly (readonly (Guess | undefined)[])[],
  open: readonly number[],
  length: number,
  shifts: readonly ShiftInput[],
  say: (...remark: Remark) => void,
): Pick<Person, 'fte' | 'hoursTolerance' | 'maxShifts'>[] {
  const count = (person: number, test: (guess: Guess) => unknown): number =>
    open.filter((day) => duties[person][day] && test(duties[person][day])).length;
  const hoursADay = (FULL_TIME_HOURS * length) / 7 / open.length;
  const hours = duties.map((own) => own.reduce((total, guess) => total + (guess?.shift?.hours ?? 0), 0));
  const present = names.map(
    (_, person) => open.length - count(person, ({ absence }) => absence === 'leave' || absence === 'sick'),
  );
  const worked = hours.map((own, person) => Math.min(2, own / (present[person] * hoursADay)));
  const usual =
    worked
      .filter(Number.isFinite)
      .sort((a, b) => a - b)
      .at(names.length >> 1) ?? 1;
  const stated = details.map(
    ({ fte, weeklyHours }) => fte ?? (weeklyHours === undefined ? undefined : weeklyHours / FULL_TIME_HOURS),
  );
  const ftes = worked.map((own, person) =>
    Number(stated[person]?.toFixed(4) ?? (Number.isFinite(own) ? own : usual).toFixed(2)),
  );
  const shares = names.flatMap((person, index) =>
    stated[index] === undefined ? { person, share: ftes[index] } : [],
  );
  if (shares.length > 0) say('guess.shares', { hours: FULL_TIME_HOURS, shares });

  const nights = names.map((_, person) => count(person, ({ shift }) => shift && isNightShift(shift)));
  const all = names.map((_, person) => count(person, ({ shift }) => shift));
  const nightShare = nights.reduce((a, b) => a + b) / all.reduce((a, b) => a + b);
  const worksNoNights = names.map(
    (_, person) => nights[person] === 0 && all[person] * nightShare >= NIGHTS_TO_TELL,
  );
  const people = names.filter((_, person) => worksNoNights[person]);
  if (people.length > 0) say('guess.noNights', { people });

  const longest = Math.max(...shifts.map((shift) => shift.hours));
  return ftes.map((fte, person) => {
    const paid = count(person, ({ absence, isUnpaid }) => absence === 'leave' && !isUnpaid);
    const apart = hours[person] - fte * hoursADay * (open.length - paid);
    // Sickness excuses too few hours.
    const tolerance = Math.ceil(
      count(person, ({ absence }) => absence === 'sick') > 0 ? apart : Math.abs(apart),
    );
    if (tolerance > longest)
      say('import.hoursApart', {
        person: names[person],
        hours: Math.sign(apart) * Math.round(Math.abs(apart)),
      });
    return {
      fte,
      hoursTolerance: tolerance > longest ? tolerance : undefined,
      maxShifts: worksNoNights[person]
        ? Object.fromEntries(shifts.filter(isNightShift).map(({ name }) => [name, 0]))
        : undefined,
    };
  });
}
