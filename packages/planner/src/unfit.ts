import { type Absence, range, REST, type Roster, type Scenario } from '@rotaguard/scenario';
import { daysReached } from '@rotaguard/scenario/internal';

/**
 * The shifts for which someone is not asked to cover, though no rule forbids them: any from the day on which they are a
 * known case until their isolation is over, a night that runs into an absence, and any in place of a booked duty.
 */
export function shiftsNotToAsk(
  { disease: { course }, calendar, shifts }: Scenario,
  absences: readonly Absence[],
  roster: Roster,
): (Absence & { duty: number })[] {
  const ofCases = (course?.cases ?? []).flatMap(({ person, day, kind }) => {
    const wait = kind === 'testedPositive' ? (course?.testing.resultDays ?? 0) : 0;
    return range(1 + wait + (course?.isolationDays ?? 0)).flatMap((after) =>
      shifts.map((_, shift) => ({ person, day: day + after, duty: shift + 1 })),
    );
  });
  const ofNights = absences.flatMap(({ person, day }) =>
    shifts.flatMap((each, shift) =>
      range(daysReached(each)).map((before) => ({ person, day: day - 1 - before, duty: shift + 1 })),
    ),
  );
  const ofBooked = roster.flatMap(({ person, pattern }) =>
    range(calendar.days).flatMap((day) =>
      shifts.at(pattern[day] - 1)?.booked && pattern[day] !== REST
        ? shifts.flatMap(({ booked }, shift) => (booked ? [] : { person, day, duty: shift + 1 }))
        : [],
    ),
  );
  return [...ofCases, ...ofNights, ...ofBooked].filter(({ day }) => day >= 0 && day < calendar.days);
}
