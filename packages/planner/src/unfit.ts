import { type Absence, range, type Scenario } from '@rotaguard/scenario';
import { daysReached } from '@rotaguard/scenario/internal';

/**
 * The shifts for which someone is not asked to cover, though no rule forbids them: any from the day on which they are a
 * known case until their isolation is over, and a night that runs into an absence.
 */
export function shiftsNotToAsk(
  { disease: { course }, calendar, shifts }: Scenario,
  absences: readonly Absence[],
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
  return [...ofCases, ...ofNights].filter(({ day }) => day >= 0 && day < calendar.days);
}
