import { range } from './calendar.js';
import { chancesByDay, INCUBATION_PRESETS, type Lognormal } from './incubation.js';

import type { Course, KnownCase, Frame } from './frame.js';

type CoursePreset = Pick<Course, 'contactRisk' | 'infectiousness' | 'symptomatic' | 'isolationDays'> & {
  readonly incubation: Lognormal;
};

const lognormalWith = (mean: number, deviation: number): Lognormal => {
  const variance = Math.log(1 + (deviation / mean) ** 2);
  return { median: mean / Math.exp(variance / 2), dispersion: Math.exp(Math.sqrt(variance)) };
};

/** Covasim's: infectious for 8 ± 2 days, twice as strongly in the first 30% of them, up to 4. This is the mean, with a peak of 1. */
function covidInfectiousness(latentDays: number): number[] {
  const [starts, lengths] = [lognormalWith(latentDays, latentDays / 3), lognormalWith(8, 2)].map(
    chancesByDay,
  );
  const strengths = range(starts.length + lengths.length).map(() => 0);
  starts.forEach((startChance, start) =>
    lengths.forEach((chance, last) => {
      for (let day = 0; day <= last; day++)
        strengths[start + day] += startChance * chance * (day < Math.min(4, 0.3 * (last + 1)) ? 2 : 1);
    }),
  );
  const rounded = strengths.map((strength) => Number((strength / Math.max(...strengths)).toFixed(2)));
  return rounded.slice(0, rounded.findLastIndex((strength) => strength >= 0.05) + 1);
}

/** Covasim's risk from a workplace contact, and an isolation that is our assumption. docs/disease.md has every source. */
const COMMON = { contactRisk: 0.0096, isolationDays: 5 };
const COVID = INCUBATION_PRESETS['covid-19'];
/** Omicron's mean incubation (Wu et al. 2022) over that of the first strain. */
const OMICRON_PACE = 3.42 / (COVID.median * Math.exp(Math.log(COVID.dispersion) ** 2 / 2));

export const COURSE_PRESETS: Readonly<Record<string, () => CoursePreset>> = {
  'covid-19': () => ({
    ...COMMON,
    incubation: COVID,
    infectiousness: covidInfectiousness(4.5),
    symptomatic: 0.7,
  }),
  omicron: () => ({
    ...COMMON,
    incubation: { ...COVID, median: OMICRON_PACE * COVID.median },
    infectiousness: covidInfectiousness(OMICRON_PACE * 4.5),
    symptomatic: 0.7,
  }),
  influenza: () => ({
    ...COMMON,
    incubation: INCUBATION_PRESETS['influenza-a'],
    infectiousness: [0.5, 1, 0.75, 0.5, 0.2],
    symptomatic: 0.67,
  }),
};

/** The chance of a positive result on each day after infection with SARS-CoV-2 (Hellewell et al. 2021). */
export const TEST_PRESETS: Readonly<Record<string, readonly number[]>> = {
  'lateral-flow': [
    0.021, 0.11, 0.423, 0.632, 0.61, 0.51, 0.395, 0.293, 0.208, 0.141, 0.094, 0.061, 0.039, 0.025,
  ],
  pcr: [0.039, 0.246, 0.71, 0.785, 0.767, 0.725, 0.677, 0.626, 0.571, 0.515, 0.459, 0.404, 0.351, 0.302],
};

/** Whether teammates can infect each other, so that there is an outbreak score. */
export function hasSpread({ disease }: Pick<Frame, 'disease'>): boolean {
  return (disease.teammateRisk ?? disease.course) !== undefined;
}

/** False for a scenario that has no `disease`. */
export function hasDisease({ disease, shifts }: Frame): boolean {
  const risks = [disease.restRisk, ...shifts.map(({ risk }) => risk)];
  return hasSpread({ disease }) || disease.incubationDays > 1 || risks.some((risk) => risk.some(Boolean));
}

/** The days of the horizon on which the known cases isolate. */
export function isolationOf({
  disease: { course },
  calendar,
}: Pick<Frame, 'disease' | 'calendar'>): { person: number; day: number }[] {
  return (course?.cases ?? []).flatMap(({ person, day, kind }) => {
    const first = day + 1 + (kind === 'testedPositive' ? (course?.testing.resultDays ?? 0) : 0);
    return range(course?.isolationDays ?? 0).flatMap((later) =>
      first + later >= 0 && first + later < calendar.days ? [{ person, day: first + later }] : [],
    );
  });
}

/** The first day on which a case can be known, since infections are followed from as far back as they last. It is infinite if none can be. */
export function earliestCaseDay(
  { infectiousness, incubation, symptomatic, testing }: Omit<Course, 'cases'>,
  kind: KnownCase['kind'],
): number {
  const chances = kind === 'fellIll' ? incubation.map((chance) => chance * symptomatic) : testing.sensitivity;
  const soonest = chances.findIndex((chance) => chance > 0);
  return soonest < 0 ? Infinity : soonest + 1 - infectiousness.length;
}
